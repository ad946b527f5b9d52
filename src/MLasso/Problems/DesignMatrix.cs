using System.Runtime.CompilerServices;
using MLasso.Kernels;
using MLasso.Problems.Operators;

namespace MLasso.Problems;

/// <summary>
/// Φ as the solver sees it: columns φⱼ of unit norm, or all zero. Each is stored densely or sparsely, or made by an
/// operator when it is wanted. The iteration reaches the matrix through these products alone.
/// </summary>
internal sealed class DesignMatrix(VectorKernels kernels, StoredColumns stored, int rows, int columns)
{
    // An entry of a sparse column costs about as much as this many of a dense one.
    private const int SparseEntryCost = 7;

    // The columns, if all are stored densely. Asking each one how it is stored would slow a small problem by a tenth.
    private readonly ColumnStore? allDense = stored.SparseCount == 0 ? stored.Store : null;

    /// <summary>A matrix whose columns are all dense.</summary>
    public DesignMatrix(VectorKernels kernels, ColumnStore store, int rows, int columns)
        : this(kernels, new StoredColumns(store), rows, columns) { }

    /// <summary>The loops for vectors of this matrix's kind, real or complex.</summary>
    public VectorKernels Kernels => kernels;

    public StoredColumns Stored => stored;

    /// <summary>What makes the columns, if they are not stored.</summary>
    public OperatorColumns? Operator
    {
        get;
        init
        {
            field = value;
            allDense = null;
        }
    }

    public int Rows => rows;

    public int Columns => columns;

    /// <summary>The work in a pass over every column, in doubles read.</summary>
    public long PassCost =>
        ((long)(columns - stored.SparseCount) * stored.Store.Length)
        + (SparseEntryCost * kernels.Parts * stored.SparseEntries);

    /// <summary>The rows of a dense column that costs as much to read as these do on average.</summary>
    public double MeanCost(ReadOnlySpan<int> chosen)
    {
        if (stored.SparseCount == 0 || chosen.IsEmpty)
        {
            return rows;
        }

        double total = 0;
        foreach (int j in chosen)
        {
            total += stored.Sparse(j) is SparseColumn sparse ? SparseEntryCost * (sparse.Rows.Length + 1.0) : rows;
        }

        return total / chosen.Length;
    }

    /// <summary>This matrix, for the use of one thread. An operator then keeps the columns that it makes.</summary>
    public DesignMatrix ForOneThread() =>
        Operator is null ? this : new DesignMatrix(kernels, stored, rows, columns) { Operator = Operator.Keeping() };

    /// <summary>φⱼ, which must not be sparse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Dense(int j) => Operator is null ? stored.Dense(j) : Operator.Column(j);

    /// <summary>A vector of zeros with an entry for each row.</summary>
    public AlignedVector NewVector(Workspace? workspace = null) =>
        new(stored.Store.Length, workspace ?? Workspace.None);

    /// <summary>⟨φⱼ, vector⟩.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Correlate(int j, ReadOnlySpan<double> vector) =>
        allDense is null ? CorrelateAny(j, vector) : kernels.Inner(allDense[j], vector);

    /// <summary>correlations[j] = ⟨φⱼ, vector⟩ for each of the chosen columns.</summary>
    [MethodImpl(Jit.Hot)]
    public void Correlate(ReadOnlySpan<int> chosen, ReadOnlySpan<double> vector, Span<Complex> correlations)
    {
        Span<int> waiting = stackalloc int[Four.Count];
        int count = 0;
        foreach (int j in chosen)
        {
            if (!IsInStore(j))
            {
                correlations[j] = Correlate(j, vector);
                continue;
            }

            waiting[count] = j;
            count = (count + 1) % Four.Count;
            if (count == 0)
            {
                CorrelateFour(waiting, vector, correlations);
            }
        }

        foreach (int j in waiting[..count])
        {
            correlations[j] = Correlate(j, vector);
        }
    }

    /// <summary>The same for most of the columns. It may write the others' correlations too.</summary>
    public void CorrelateMost(ReadOnlySpan<int> chosen, ReadOnlySpan<double> vector, Span<Complex> correlations)
    {
        if (Operator is null)
        {
            Correlate(chosen, vector, correlations);
        }
        else if (!chosen.IsEmpty)
        {
            Operator.CorrelateAll(vector, correlations);
        }
    }

    /// <summary>vector += Σ factor · φⱼ over the terms.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddColumns(ReadOnlySpan<(int Column, Complex Factor)> terms, Span<double> vector)
    {
        Span<int> waiting = stackalloc int[Four.Count];
        Span<double> factors = stackalloc double[Four.Count];
        int count = 0;
        foreach ((int j, Complex factor) in terms)
        {
            if (kernels.IsComplex || !IsInStore(j))
            {
                AddColumn(j, factor, vector);
                continue;
            }

            waiting[count] = j;
            factors[count] = factor.Real;
            count = (count + 1) % Four.Count;
            if (count == 0)
            {
                var four = new Four<double>(factors[0], factors[1], factors[2], factors[3]);
                kernels.AddFour(four, stored.Store.All, Starts(waiting), vector);
            }
        }

        for (int k = 0; k < count; k++)
        {
            AddColumn(waiting[k], factors[k], vector);
        }
    }

    /// <summary>vector += factor · φⱼ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddColumn(int j, Complex factor, Span<double> vector)
    {
        if (allDense is null)
        {
            AddAnyColumn(j, factor, vector);
        }
        else
        {
            kernels.AddMultiple(factor, allDense[j], vector);
        }
    }

    /// <summary>vector += factor · φⱼ, and then ⟨φₖ, vector⟩.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex AddThenCorrelate(int j, Complex factor, Span<double> vector, int k) =>
        allDense is null
            ? AddThenCorrelateAny(j, factor, vector, k)
            : kernels.AddThenInner(factor, allDense[j], vector, allDense[k]);

    /// <summary>⟨φⱼ, φₖ⟩.</summary>
    public Complex ColumnProduct(int j, int k) =>
        (stored.Sparse(j), stored.Sparse(k)) switch
        {
            (_, null) => Correlate(j, Dense(k)),
            (null, SparseColumn right) => Complex.Conjugate(right.Inner(Dense(j))),
            (SparseColumn left, SparseColumn right) => left.Inner(right),
        };

    /// <summary>ΦᴴΦ.</summary>
    public GramMatrix Gram(CancellationToken cancellationToken) =>
        GramMatrix.Of(kernels, stored, columns, cancellationToken);

    /// <summary>The entry at row i of column j.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Entry(int i, int j) =>
        stored.Sparse(j) is SparseColumn sparse ? sparse.Entry(i) : kernels.Get(Dense(j), i);

    /// <summary>A real column's entries in these rows.</summary>
    [MethodImpl(Jit.Hot)]
    public void ReadRealEntries(int j, ReadOnlySpan<int> chosenRows, Span<double> entries)
    {
        if (stored.Sparse(j) is SparseColumn sparse)
        {
            sparse.ReadRealEntries(chosenRows, entries);
            return;
        }

        ReadOnlySpan<double> dense = Dense(j);
        for (int k = 0; k < chosenRows.Length; k++)
        {
            entries[k] = dense[chosenRows[k]];
        }
    }

    /// <summary>The same columns under loops of another width.</summary>
    public DesignMatrix With(VectorKernels otherKernels) => new(otherKernels, stored, rows, columns);

    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private Complex CorrelateAny(int j, ReadOnlySpan<double> vector) =>
        stored.Sparse(j) is SparseColumn sparse ? sparse.Inner(vector) : kernels.Inner(Dense(j), vector);

    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private void AddAnyColumn(int j, Complex factor, Span<double> vector)
    {
        if (stored.Sparse(j) is SparseColumn sparse)
        {
            sparse.AddTo(factor, vector);
        }
        else
        {
            kernels.AddMultiple(factor, Dense(j), vector);
        }
    }

    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private Complex AddThenCorrelateAny(int j, Complex factor, Span<double> vector, int k)
    {
        if (stored.SparseCount == 0)
        {
            return kernels.AddThenInner(factor, Dense(j), vector, Dense(k));
        }

        AddAnyColumn(j, factor, vector);
        return CorrelateAny(k, vector);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CorrelateFour(ReadOnlySpan<int> four, ReadOnlySpan<double> vector, Span<Complex> correlations)
    {
        (Four<double> real, Four<double> imaginary) = kernels.IsComplex
            ? kernels.InnerFour(stored.Store.All, Starts(four), vector)
            : (kernels.DotFour(stored.Store.All, Starts(four), vector), default);
        correlations[four[0]] = new Complex(real.A, imaginary.A);
        correlations[four[1]] = new Complex(real.B, imaginary.B);
        correlations[four[2]] = new Complex(real.C, imaginary.C);
        correlations[four[3]] = new Complex(real.D, imaginary.D);
    }

    /// <summary>Whether a column is dense and stored, so that a loop can read it beside three others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInStore(int j) => allDense is not null || (Operator is null && stored.Sparse(j) is null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Four<int> Starts(ReadOnlySpan<int> four) =>
        new(stored.Start(four[0]), stored.Start(four[1]), stored.Start(four[2]), stored.Start(four[3]));
}
