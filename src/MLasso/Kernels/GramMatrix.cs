using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MLasso.Kernels;

/// <summary>The inner products among a matrix's columns, real or complex.</summary>
internal sealed class GramMatrix
{
    private readonly VectorKernels kernels;

    // Vector j holds ⟨φₖ, φⱼ⟩ for each k < j, and anything after them.
    private readonly ColumnStore products;

    private GramMatrix(VectorKernels kernels, ColumnStore products)
    {
        this.kernels = kernels;
        this.products = products;
    }

    /// <summary>The products among the first <paramref name="count"/> columns.</summary>
    public static GramMatrix Of(
        VectorKernels kernels,
        StoredColumns columns,
        int count,
        CancellationToken cancellationToken
    )
    {
        // Real and imaginary parts lie in a store as separate real columns, and the kernel multiplies those.
        int[] dense = [.. Enumerable.Range(0, count).Where(j => columns.Sparse(j) is null)];
        ReadOnlySpan<double> parts = columns.Store.All[..(dense.Length * columns.Store.Length)];
        ColumnStore dots = kernels.Gram(parts, columns.Store.Length / kernels.Parts, cancellationToken);
        if (!kernels.IsComplex && dense.Length == count)
        {
            return new GramMatrix(kernels, dots);
        }

        var gram = new GramMatrix(kernels, new ColumnStore(count, kernels.LengthFor(count)));
        gram.SetDense(dots, dense);
        if (dense.Length < count)
        {
            gram.MultiplySparse(columns, cancellationToken);
        }

        return gram;
    }

    /// <summary>⟨φₖ, φⱼ⟩, for k &lt; j.</summary>
    public Complex Inner(int k, int j) => kernels.Get(products[j], k);

    [MethodImpl(Jit.Hot)]
    private void SetDense(ColumnStore dots, int[] dense)
    {
        double Dot(int earlier, int later) => dots[later][earlier];

        // conj(a + jb)(c + jd) = (ac + bd) + j(ad − bc)
        Complex Product(int k, int j) =>
            new(Dot(2 * k, 2 * j) + Dot((2 * k) + 1, (2 * j) + 1), Dot(2 * k, (2 * j) + 1) - Dot((2 * k) + 1, 2 * j));
        for (int j = 0; j < dense.Length; j++)
        {
            for (int k = 0; k < j; k++)
            {
                Set(dense[k], dense[j], kernels.IsComplex ? Product(k, j) : Dot(k, j));
            }
        }
    }

    /// <summary>Four columns at a time are woven together row by row, and meet the sparse ones that they have not met.</summary>
    [MethodImpl(Jit.Hot)]
    private void MultiplySparse(StoredColumns columns, CancellationToken cancellationToken)
    {
        var woven = new AlignedVector(Four.Count * columns.Store.Length);
        for (int first = 0; first < products.Count; first += Four.Count)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int end = Math.Min(first + Four.Count, products.Count);
            bool hasDense = Weave(columns, first, end, woven);
            for (int k = 0; k < (hasDense ? products.Count : end); k++)
            {
                if (columns.Sparse(k) is not SparseColumn sparse)
                {
                    continue;
                }

                (Vector256<double> real, Vector256<double> imaginary) = sparse.InnerWithFour(woven);
                for (int j = first; j < end; j++)
                {
                    if (j != k)
                    {
                        Set(k, j, new Complex(real[j - first], imaginary[j - first]));
                    }
                }
            }
        }
    }

    /// <summary>Puts double i of column j at 4i + j − first, and returns whether any of the columns is dense.</summary>
    [MethodImpl(Jit.Hot)]
    private static bool Weave(StoredColumns columns, int first, int end, Span<double> woven)
    {
        woven.Clear();
        bool hasDense = false;
        for (int j = first; j < end; j++)
        {
            if (columns.Sparse(j) is SparseColumn sparse)
            {
                sparse.WeaveInto(woven, lane: j - first);
                continue;
            }

            hasDense = true;
            ReadOnlySpan<double> dense = columns.Dense(j);
            for (int i = 0; i < dense.Length; i++)
            {
                woven[(Four.Count * i) + j - first] = dense[i];
            }
        }

        return hasDense;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int k, int j, Complex product) =>
        kernels.Set(products[Math.Max(j, k)], Math.Min(j, k), k < j ? product : Complex.Conjugate(product));
}
