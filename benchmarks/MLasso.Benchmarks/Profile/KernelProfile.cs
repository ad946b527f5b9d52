using BenchmarkDotNet.Attributes;
using MLasso.Kernels;

namespace MLasso.Benchmarks.Profile;

/// <summary>Each kernel on complex vectors of 256 entries. A width of 64 bits is the scalar loop.</summary>
[MemoryDiagnoser]
[ShortRunJob]
public class KernelProfile
{
    private const int Entries = 256;

    // Large enough that the collections between runs do not move it off its cache line.
    private readonly ColumnStore store = new(40, 2 * Entries);
    private VectorKernels kernels = null!;

    [Params(64, 128, 256, 512)]
    public int Bits { get; set; }

    private Span<double> IdentityMaps => store.All[^(3 * Entries)..];

    [GlobalSetup]
    public void SetUp()
    {
        kernels = VectorKernels.OfWidth(Bits, isComplex: true);
        var random = new Random(1);
        foreach (ref double value in store.All)
        {
            value = random.NextDouble();
        }

        IdentityMaps.Fill(1);
        IdentityMaps.Slice(Entries, Entries).Clear();
    }

    [Benchmark]
    public double Dot() => kernels.Dot(store[0], store[1]);

    [Benchmark]
    public Complex Inner() => kernels.Inner(store[0], store[1]);

    [Benchmark]
    public void AddScaled() => kernels.AddScaled(1e-9, store[0], store[1]);

    [Benchmark]
    public void AddMultiple() => kernels.AddMultiple(new Complex(1e-9, 1e-9), store[0], store[1]);

    [Benchmark]
    public void Scale() => kernels.Scale(-1, store[1]);

    [Benchmark]
    public double Clip() => kernels.Clip(store[0], 1, store[2][..Entries], store[1]);

    [Benchmark]
    public void MapEntries() => kernels.MapEntries(IdentityMaps, store[1]);

    [Benchmark]
    public double GramOf24Columns() => kernels.Gram(store.All[..(24 * Entries)], Entries, default)[0][0];
}
