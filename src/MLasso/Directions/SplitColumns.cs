using MLasso.Kernels;

namespace MLasso.Arrays;

/// <summary>A complex matrix whose columns are laid out for <see cref="WaveKernels"/>.</summary>
internal sealed class SplitColumns
{
    private readonly double[] _values;

    public SplitColumns(int rows, int count)
    {
        (Rows, Count, Stride) = (rows, count, WaveKernels.Padded(rows));
        _values = new double[checked(2 * Stride * count)];
    }

    public int Rows { get; }

    public int Count { get; }

    /// <summary>The padded length of a real vector with one entry per row.</summary>
    public int Stride { get; }

    public Span<double> this[int column] => _values.AsSpan(2 * Stride * column, 2 * Stride);

    public Complex this[int row, int column]
    {
        get => new(_values[(2 * Stride * column) + row], _values[(2 * Stride * column) + Stride + row]);
        set => (_values[(2 * Stride * column) + row], _values[(2 * Stride * column) + Stride + row]) = (value.Real, value.Imaginary);
    }

    public Complex[] Column(int column)
    {
        var entries = new Complex[Rows];
        for (int row = 0; row < Rows; row++)
        {
            entries[row] = this[row, column];
        }

        return entries;
    }

    /// <summary>
    /// Makes a column orthogonal to the orthonormal ones before it and of unit length, or zero if nothing is left.
    /// Returns the length that it had.
    /// </summary>
    public double Orthonormalise(int column, ReadOnlySpan<double> weights)
    {
        Span<double> values = this[column];
        double before = WaveKernels.Dot(weights, values, values).Real;
        for (int earlier = 0; earlier < column; earlier++)
        {
            WaveKernels.AddScaled(values, -WaveKernels.Dot(weights, this[earlier], values), this[earlier]);
        }

        double after = WaveKernels.Dot(weights, values, values).Real, factor = after > 1e-20 * before ? 1 / Math.Sqrt(after) : 0;
        foreach (ref double value in values)
        {
            value *= factor;
        }

        return Math.Sqrt(after);
    }
}
