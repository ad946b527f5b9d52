using MLasso.Kernels;

namespace MLasso.Solving;

/// <summary>The factor L of a real H = LLᵀ that gains and loses a variable in O(m²). Library factorisations cannot be updated.</summary>
internal sealed class Cholesky
{
    private readonly VectorKernels kernels = VectorKernels.Best(isComplex: false);

    // Row i holds L[i, 0..i) and then zeros; the diagonal is kept apart so that whole blocks can be read.
    private ColumnStore rows = new(VectorKernels.Block, VectorKernels.Block);
    private double[] diagonal = new double[VectorKernels.Block];
    private AlignedVector scratch = new(VectorKernels.Block);

    public int Size { get; private set; }

    public void Clear() => Size = 0;

    /// <summary>Adds a last variable. Its squared pivot is raised to <paramref name="floor"/>, which regularises a singular H.</summary>
    public void Append(ReadOnlySpan<double> offDiagonal, double onDiagonal, double floor)
    {
        if (Size == diagonal.Length)
        {
            Grow();
        }

        Span<double> row = rows[Size][..VectorKernels.Padded(Size + 1)];
        SolveLower(offDiagonal, row);
        diagonal[Size++] = Math.Sqrt(Math.Max(onDiagonal - kernels.Dot(row, row), floor));
    }

    /// <summary>Removes a variable. Rotations fold its column of L into the later ones.</summary>
    public void Remove(int index)
    {
        Span<double> lost = scratch, all = rows.All;
        int stride = rows.Length;
        Size--;
        for (int i = index; i < Size; i++)
        {
            Span<double> from = rows[i + 1], to = rows[i];
            lost[i] = from[index];
            from[..index].CopyTo(to);
            from[(index + 1)..(i + 1)].CopyTo(to[index..]);
            diagonal[i] = diagonal[i + 1];
        }

        for (int k = index; k < Size; k++)
        {
            double length = Math.Sqrt((diagonal[k] * diagonal[k]) + (lost[k] * lost[k]));
            double cos = diagonal[k] / length, sin = lost[k] / length;
            diagonal[k] = length;
            for (int i = k + 1, at = (i * stride) + k; i < Size; i++, at += stride)
            {
                (all[at], lost[i]) = ((cos * all[at]) + (sin * lost[i]), (cos * lost[i]) - (sin * all[at]));
            }
        }
    }

    /// <summary>x = H⁻¹b. The two may be the same span.</summary>
    public void Solve(ReadOnlySpan<double> b, Span<double> x)
    {
        Span<double> z = scratch.Span[..VectorKernels.Padded(Size)];
        SolveLower(b, z);
        for (int i = Size - 1; i >= 0; i--)
        {
            x[i] = z[i] / diagonal[i];
            kernels.AddScaled(-x[i], Row(i), z);
        }
    }

    /// <summary>b += factor · H[:, index].</summary>
    public void AddColumn(int index, double factor, Span<double> b)
    {
        for (int i = 0; i < Size; i++)
        {
            int first = Math.Min(i, index), last = Math.Max(i, index);
            double closing = diagonal[first] * (first == last ? diagonal[first] : rows[last][first]);
            b[i] += factor * (kernels.Dot(Row(first), Row(last)) + closing);
        }
    }

    private Span<double> Row(int i) => rows[i][..VectorKernels.Padded(i)];

    private void SolveLower(ReadOnlySpan<double> b, Span<double> z)
    {
        z.Clear();
        for (int i = 0; i < Size; i++)
        {
            z[i] = (b[i] - kernels.Dot(Row(i), z)) / diagonal[i];
        }
    }

    private void Grow()
    {
        // An odd number of blocks keeps the rows from sharing cache sets.
        int capacity = VectorKernels.Padded(Size * 3 / 2) | VectorKernels.Block;
        var larger = new ColumnStore(capacity, capacity);
        for (int i = 0; i < Size; i++)
        {
            Row(i).CopyTo(larger[i]);
        }

        (rows, scratch) = (larger, new AlignedVector(capacity));
        Array.Resize(ref diagonal, capacity);
    }
}
