using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MLasso.Kernels;

/// <summary>
/// The vector loops, for real or for complex data. A vector holds its real parts, then its imaginary parts if it has any,
/// each padded with zeros to a multiple of <see cref="Block"/>, so no loop has a tail. Scalars are always complex, which
/// lets the solver be written once. Loops do not check bounds: the vectors of one call must have one length.
/// </summary>
internal abstract class VectorKernels(bool isComplex)
{
    /// <summary>The doubles in the widest register, and in a cache line.</summary>
    public const int Block = 8;

    // A symmetric 2 × 2 map has this many different terms.
    private const int ComplexMapTerms = 3;

    private static readonly VectorKernels BestReal = OfWidth(BestBits(), isComplex: false);
    private static readonly VectorKernels BestComplex = OfWidth(BestBits(), isComplex: true);

    public bool IsComplex { get; } = isComplex;

    /// <summary>Doubles per entry.</summary>
    public int Parts => IsComplex ? 2 : 1;

    public static VectorKernels Best(bool isComplex) => isComplex ? BestComplex : BestReal;

    /// <summary>The widest register that this processor runs in hardware, or 64 for none.</summary>
    public static int BestBits()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return 512;
        }

        if (Vector256.IsHardwareAccelerated)
        {
            return 256;
        }

        return Vector128.IsHardwareAccelerated ? 128 : 64;
    }

    /// <summary>The loops at 512, 256 or 128 bits, or scalar ones.</summary>
    public static VectorKernels OfWidth(int bits, bool isComplex) =>
        bits switch
        {
            512 => new LaneKernels<Lanes512>(isComplex),
            256 => new LaneKernels<Lanes256>(isComplex),
            128 => new LaneKernels<Lanes128>(isComplex),
            _ => new LaneKernels<ScalarLane>(isComplex),
        };

    public static int Padded(int count) => (count + Block - 1) & -Block;

    /// <summary>The doubles in a vector of this many entries.</summary>
    public int LengthFor(int entries) => Parts * Padded(entries);

    public Complex Get(ReadOnlySpan<double> vector, int index) =>
        new(vector[index], IsComplex ? vector[(vector.Length / 2) + index] : 0);

    public void Set(Span<double> vector, int index, Complex value)
    {
        vector[index] = value.Real;
        if (IsComplex)
        {
            vector[(vector.Length / 2) + index] = value.Imaginary;
        }
    }

    /// <summary>The doubles in the maps of <see cref="MapEntries"/> for this many entries.</summary>
    public int MapLengthFor(int entries) => (IsComplex ? ComplexMapTerms : 1) * Padded(entries);

    /// <summary>
    /// Sets one entry's map to stretch by <paramref name="along"/> in the direction u of a value of the given modulus, and by
    /// <paramref name="across"/> at right angles to it: across · I + (along − across) · uuᵀ. Real data has only the first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetMap(Span<double> maps, int index, Complex value, double modulus, double along, double across)
    {
        if (!IsComplex)
        {
            maps[index] = along;
            return;
        }

        double cos = modulus > 0 ? value.Real * (1 / modulus) : 1;
        double sin = modulus > 0 ? value.Imaginary * (1 / modulus) : 0;
        int rows = maps.Length / ComplexMapTerms;
        maps[index] = across + ((along - across) * cos * cos);
        maps[rows + index] = (along - across) * cos * sin;
        maps[(2 * rows) + index] = across + ((along - across) * sin * sin);
    }

    /// <summary>Multiplies each entry by its own real factor.</summary>
    public static void MultiplyRows(ReadOnlySpan<double> factors, Span<double> x)
    {
        for (int start = 0; start < x.Length; start += factors.Length)
        {
            BestReal.MapEntries(factors, x.Slice(start, factors.Length));
        }
    }

    /// <summary>Re⟨a, b⟩.</summary>
    public abstract double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b);

    /// <summary>⟨a, b⟩ = aᴴb.</summary>
    public abstract Complex Inner(ReadOnlySpan<double> a, ReadOnlySpan<double> b);

    /// <summary>y += factor · x, for a real factor.</summary>
    public abstract void AddScaled(double factor, ReadOnlySpan<double> x, Span<double> y);

    /// <summary>y += factor · x.</summary>
    public abstract void AddMultiple(Complex factor, ReadOnlySpan<double> x, Span<double> y);

    /// <summary>y += factor · x, and then ⟨next, y⟩. In one loop, the wait for <paramref name="next"/> to arrive hides the sum.</summary>
    public abstract Complex AddThenInner(
        Complex factor,
        ReadOnlySpan<double> x,
        Span<double> y,
        ReadOnlySpan<double> next
    );

    /// <summary>The real dot products of x with the four vectors of its length that lie at these starts in a store.</summary>
    public abstract Four<double> DotFour(ReadOnlySpan<double> store, Four<int> starts, ReadOnlySpan<double> x);

    /// <summary>⟨v, x⟩ for the four complex vectors v that lie at these starts in a store.</summary>
    public abstract (Four<double> Real, Four<double> Imaginary) InnerFour(
        ReadOnlySpan<double> store,
        Four<int> starts,
        ReadOnlySpan<double> x
    );

    /// <summary>Adds real multiples of the four vectors at these starts in a store to y.</summary>
    public abstract void AddFour(Four<double> factors, ReadOnlySpan<double> store, Four<int> starts, Span<double> y);

    /// <summary>(x, y) ← (A·x + B·y, C·x + D·y).</summary>
    public abstract void Mix(Four<double> map, Span<double> x, Span<double> y);

    /// <summary>x *= factor.</summary>
    public abstract void Scale(double factor, Span<double> x);

    /// <summary>Clips entry i in modulus at level · rowLevels[i], and returns the squared norm of the result.</summary>
    public abstract double Clip(
        ReadOnlySpan<double> x,
        double level,
        ReadOnlySpan<double> rowLevels,
        Span<double> clipped
    );

    /// <summary>Re⟨direction, x + share · direction clipped as by <see cref="Clip"/>⟩. It writes nothing.</summary>
    public abstract double DotClipped(
        ReadOnlySpan<double> x,
        double share,
        ReadOnlySpan<double> direction,
        double level,
        ReadOnlySpan<double> rowLevels
    );

    /// <summary>
    /// Multiplies each entry by its own symmetric map of (re, im). The maps hold all the re–re terms,
    /// then for complex data all the re–im and all the im–im terms.
    /// </summary>
    public abstract void MapEntries(ReadOnlySpan<double> maps, Span<double> x);

    /// <summary>
    /// Vector j of the result holds the dot product of real columns j and k, for every k ≤ j.
    /// The columns lie end to end, each of the padded length given.
    /// </summary>
    public abstract ColumnStore Gram(ReadOnlySpan<double> columns, int length, CancellationToken cancellationToken);
}
