using BenchmarkDotNet.Attributes;
using MLasso.Kernels;

namespace MLasso.Benchmarks.Profile;

/// <summary>Each kernel on complex vectors of 256 entries. A width of 64 bits is the scalar loop.</summary>
[MemoryDiagnoser]
[ShortRunJob]
public class KernelProfile
{
    private const int Entries = 256;
    private readonly AlignedVector x = Filled(2 * Entries), y = Filled(2 * Entries), output = Filled(2 * Entries), levels = Filled(Entries);
    private readonly AlignedVector identityMaps = new(3 * Entries), columns = Filled(24 * Entries), gram = new(24 * 24);
    private VectorKernels kernels = null!;

    [Params(64, 128, 256, 512)]
    public int Bits { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        kernels = VectorKernels.OfWidth(Bits, isComplex: true);
        identityMaps.Span.Fill(1);
        identityMaps.Span.Slice(Entries, Entries).Clear();
    }

    [Benchmark]
    public double Dot() => kernels.Dot(x, y);

    [Benchmark]
    public Complex Inner() => kernels.Inner(x, y);

    [Benchmark]
    public void AddScaled() => kernels.AddScaled(1e-9, x, output);

    [Benchmark]
    public void AddMultiple() => kernels.AddMultiple(new Complex(1e-9, 1e-9), x, output);

    [Benchmark]
    public void Scale() => kernels.Scale(-1, output);

    [Benchmark]
    public double Clip() => kernels.Clip(x, 1, levels, output);

    [Benchmark]
    public void MapEntries() => kernels.MapEntries(identityMaps, output);

    [Benchmark]
    public void GramOf24Columns() => kernels.AddGram(columns, Entries, gram, default);

    private static AlignedVector Filled(int length)
    {
        var vector = new AlignedVector(length);
        var random = new Random(length);
        foreach (ref double value in vector.Span)
        {
            value = random.NextDouble();
        }

        return vector;
    }
}
