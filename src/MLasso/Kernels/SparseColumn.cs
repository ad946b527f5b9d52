using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MLasso.Kernels;

/// <summary>A column's nonzero entries, and its products with vectors in the layout of <see cref="VectorKernels"/>.</summary>
/// <param name="kernels">Says whether the entries are complex.</param>
/// <param name="rows">The rows that have an entry, in increasing order. The loops trust them to lie inside a vector.</param>
internal sealed class SparseColumn(VectorKernels kernels, int[] rows)
{
    private readonly double[] values = new double[kernels.LengthFor(rows.Length)];

    public ReadOnlySpan<int> Rows => rows;

    /// <summary>The entries, as a vector with one for each of <see cref="Rows"/>.</summary>
    public Span<double> Values => values;

    /// <summary>The entry at this position of <see cref="Rows"/>.</summary>
    public Complex this[int position]
    {
        get => kernels.Get(values, position);
        set => kernels.Set(values, position, value);
    }

    /// <summary>A vector's entries in these rows.</summary>
    public static SparseColumn Gather(VectorKernels kernels, ReadOnlySpan<double> vector, int[] rows)
    {
        var column = new SparseColumn(kernels, rows);
        for (int position = 0; position < rows.Length; position++)
        {
            column[position] = kernels.Get(vector, rows[position]);
        }

        return column;
    }

    /// <summary>A copy of the entries in the rows that pass a test.</summary>
    public SparseColumn Where(Predicate<int> keepsRow)
    {
        int[] kept = Array.FindAll(rows, keepsRow);
        var column = new SparseColumn(kernels, kept);
        for (int position = 0; position < kept.Length; position++)
        {
            column[position] = Entry(kept[position]);
        }

        return column;
    }

    /// <summary>Writes the whole column, zeros and all.</summary>
    public void SpreadOver(Span<double> vector)
    {
        vector.Clear();
        for (int position = 0; position < rows.Length; position++)
        {
            kernels.Set(vector, rows[position], this[position]);
        }
    }

    /// <summary>The entry in a row.</summary>
    [MethodImpl(Jit.Hot)]
    public Complex Entry(int row)
    {
        int position = 0;
        for (int left = rows.Length; left > 1; left -= left >> 1)
        {
            position = Narrow(row, position, left);
        }

        return Holds(position, row) ? this[position] : Complex.Zero;
    }

    /// <summary>A real column's entries in a few rows. Their searches advance side by side, so that none waits for memory alone.</summary>
    [MethodImpl(Jit.Hot)]
    public void ReadRealEntries(ReadOnlySpan<int> chosenRows, Span<double> entries)
    {
        Span<int> positions = stackalloc int[chosenRows.Length];
        for (int left = rows.Length; left > 1; left -= left >> 1)
        {
            for (int k = 0; k < positions.Length; k++)
            {
                positions[k] = Narrow(chosenRows[k], positions[k], left);
            }
        }

        for (int k = 0; k < positions.Length; k++)
        {
            entries[k] = Holds(positions[k], chosenRows[k]) ? values[positions[k]] : 0;
        }
    }

    /// <summary>⟨this, vector⟩.</summary>
    [MethodImpl(Jit.Hot)]
    public Complex Inner(ReadOnlySpan<double> vector)
    {
        if (!kernels.IsComplex)
        {
            return Dot(values, vector);
        }

        ReadOnlySpan<double> imaginary = Values[(values.Length / 2)..];
        ReadOnlySpan<double> vectorImaginary = vector[(vector.Length / 2)..];
        return new Complex(
            Dot(values, vector) + Dot(imaginary, vectorImaginary),
            Dot(values, vectorImaginary) - Dot(imaginary, vector)
        );
    }

    /// <summary>Writes the entries into one of four vectors whose doubles alternate.</summary>
    [MethodImpl(Jit.Hot)]
    public void WeaveInto(Span<double> woven, int lane)
    {
        for (int position = 0; position < rows.Length; position++)
        {
            int place = (Four.Count * rows[position]) + lane;
            woven[place] = values[position];
            if (kernels.IsComplex)
            {
                woven[(woven.Length / 2) + place] = values[(values.Length / 2) + position];
            }
        }
    }

    /// <summary>⟨this, vector⟩ for four vectors whose doubles alternate, for about the cost of one.</summary>
    public (Vector256<double> Real, Vector256<double> Imaginary) InnerWithFour(ReadOnlySpan<double> woven)
    {
        if (!kernels.IsComplex)
        {
            return (DotFour(values, woven), Vector256<double>.Zero);
        }

        ReadOnlySpan<double> imaginary = Values[(values.Length / 2)..];
        ReadOnlySpan<double> wovenImaginary = woven[(woven.Length / 2)..];
        return (
            DotFour(values, woven) + DotFour(imaginary, wovenImaginary),
            DotFour(values, wovenImaginary) - DotFour(imaginary, woven)
        );
    }

    /// <summary>⟨this, other⟩.</summary>
    public Complex Inner(SparseColumn other)
    {
        ReadOnlySpan<int> otherRows = other.Rows;
        Complex sum = Complex.Zero;
        int otherPosition = 0;
        for (int position = 0; position < rows.Length; position++)
        {
            while (otherPosition < otherRows.Length && otherRows[otherPosition] < rows[position])
            {
                otherPosition++;
            }

            if (otherPosition < otherRows.Length && otherRows[otherPosition] == rows[position])
            {
                sum += Complex.Conjugate(this[position]) * other[otherPosition];
            }
        }

        return sum;
    }

    /// <summary>vector += factor · this.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddTo(Complex factor, Span<double> vector)
    {
        AddScaled(factor.Real, values, vector);
        if (kernels.IsComplex)
        {
            ReadOnlySpan<double> imaginary = Values[(values.Length / 2)..];
            Span<double> vectorImaginary = vector[(vector.Length / 2)..];
            AddScaled(-factor.Imaginary, imaginary, vector);
            AddScaled(factor.Imaginary, values, vectorImaginary);
            AddScaled(factor.Real, imaginary, vectorImaginary);
        }
    }

    /// <summary>One step of a binary search among the positions that are left, with no branch for the processor to guess wrongly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Narrow(int row, int position, int left)
    {
        int half = left >> 1;
        int allOnesIfPast = (row - rows[position + half]) >> 31;
        return position + (half & ~allOnesIfPast);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Holds(int position, int row) => position < rows.Length && rows[position] == row;

    [MethodImpl(Jit.Hot)]
    private double Dot(ReadOnlySpan<double> part, ReadOnlySpan<double> vector)
    {
        ref int row = ref MemoryMarshal.GetArrayDataReference(rows);
        ref double entry = ref MemoryMarshal.GetReference(part);
        ref double source = ref MemoryMarshal.GetReference(vector);
        nint count = rows.Length;
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        nint k = 0;

        // Four sums, so that no addition waits for the one before it.
        for (; k + 4 <= count; k += 4)
        {
            sum0 += Unsafe.Add(ref entry, k) * Unsafe.Add(ref source, Unsafe.Add(ref row, k));
            sum1 += Unsafe.Add(ref entry, k + 1) * Unsafe.Add(ref source, Unsafe.Add(ref row, k + 1));
            sum2 += Unsafe.Add(ref entry, k + 2) * Unsafe.Add(ref source, Unsafe.Add(ref row, k + 2));
            sum3 += Unsafe.Add(ref entry, k + 3) * Unsafe.Add(ref source, Unsafe.Add(ref row, k + 3));
        }

        for (; k < count; k++)
        {
            sum0 += Unsafe.Add(ref entry, k) * Unsafe.Add(ref source, Unsafe.Add(ref row, k));
        }

        return sum0 + sum1 + (sum2 + sum3);
    }

    [MethodImpl(Jit.Hot)]
    private Vector256<double> DotFour(ReadOnlySpan<double> part, ReadOnlySpan<double> woven)
    {
        ReadOnlySpan<Vector256<double>> fours = MemoryMarshal.Cast<double, Vector256<double>>(woven);
        ReadOnlySpan<int> places = rows;
        Vector256<double> even = Vector256<double>.Zero;
        Vector256<double> odd = Vector256<double>.Zero;
        int k = 0;
        for (; k + 1 < places.Length; k += 2)
        {
            even += part[k] * fours[places[k]];
            odd += part[k + 1] * fours[places[k + 1]];
        }

        return k < places.Length ? even + odd + (part[k] * fours[places[k]]) : even + odd;
    }

    [MethodImpl(Jit.Hot)]
    private void AddScaled(double factor, ReadOnlySpan<double> part, Span<double> vector)
    {
        ref int row = ref MemoryMarshal.GetArrayDataReference(rows);
        ref double entry = ref MemoryMarshal.GetReference(part);
        ref double target = ref MemoryMarshal.GetReference(vector);
        for (nint k = 0, count = rows.Length; k < count; k++)
        {
            Unsafe.Add(ref target, Unsafe.Add(ref row, k)) += factor * Unsafe.Add(ref entry, k);
        }
    }
}
