using System.Runtime.CompilerServices;
using MLasso.Kernels;
using MLasso.Numerics;
using MLasso.Problems;

namespace MLasso.Solving;

/// <summary>The columns that an iteration touches: the support, the unpenalised columns, and those likeliest to enter.</summary>
internal sealed class WorkingSet(int capacity, Workspace workspace)
{
    // Each growth costs a certificate, a pass over Φ, so even a small set takes in this many at once.
    private const int FewestAdditions = 32;

    private readonly bool[] isMember = workspace.Array<bool>(capacity);
    private readonly int[] columns = workspace.Array<int>(capacity);
    private readonly double[] sortKeys = workspace.Array<double>(capacity);
    private readonly int[] contenders = workspace.Array<int>(capacity);
    private int count;
    private int contenderCount;
    private bool allContend = true;

    /// <summary>The members, by increasing index.</summary>
    public ReadOnlySpan<int> Columns => columns.AsSpan(0, count);

    public bool Contains(int column) => isMember[column];

    /// <summary>Lets <see cref="Grow"/> look at every column.</summary>
    public void LetAllContend() => allContend = true;

    /// <summary>Lets <see cref="Grow"/> look only at the columns that are then added, since most of a wide matrix is far from entering.</summary>
    public void ClearContenders()
    {
        allContend = false;
        contenderCount = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddContender(int column)
    {
        contenders[contenderCount] = column;
        contenderCount++;
    }

    /// <summary>Drops the members that no longer belong. It does what <see cref="Reset"/> would, if no outsider has come to.</summary>
    [MethodImpl(Jit.Hot)]
    public void Prune(SolverState state)
    {
        int kept = 0;
        foreach (int j in Columns)
        {
            isMember[j] = Belongs(state, j);
            columns[kept] = j;
            kept += isMember[j] ? 1 : 0;
        }

        count = kept;
    }

    /// <summary>Makes the members exactly the columns that belong.</summary>
    [MethodImpl(Jit.Hot)]
    public void Reset(SolverState state)
    {
        count = 0;
        for (int j = 0; j < isMember.Length; j++)
        {
            isMember[j] = Belongs(state, j);
            if (isMember[j])
            {
                columns[count] = j;
                count++;
            }
        }
    }

    /// <summary>
    /// Adds the contenders that would enter at <paramref name="lambda"/>, strongest first, but at most doubles in size.
    /// Returns whether there were any.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool Grow(Penalty penalty, ReadOnlySpan<Complex> correlations, double lambda)
    {
        ReadOnlySpan<double> factors = penalty.Factors;
        int oldCount = count;
        int end = count;
        int candidates = allContend ? columns.Length : contenderCount;
        for (int k = 0; k < candidates; k++)
        {
            int j = allContend ? k : contenders[k];
            if (Penalty.Admits(penalty.Allowed(j, correlations[j]), lambda * factors[j]) && !isMember[j])
            {
                sortKeys[end] = -penalty.EntryLambda(j, correlations[j]);
                columns[end] = j;
                end++;
            }
        }

        if (end == oldCount)
        {
            return false;
        }

        int largestCount = oldCount + Math.Max(FewestAdditions, oldCount);
        if (end > largestCount)
        {
            Array.Sort(sortKeys, columns, oldCount, end - oldCount);
        }

        count = Math.Min(end, largestCount);
        for (int k = oldCount; k < count; k++)
        {
            isMember[columns[k]] = true;
        }

        Array.Sort(columns, 0, count);
        return true;
    }

    /// <summary>The support and the unpenalised columns. The paper's algorithm sweeps every column, so it keeps them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Belongs(SolverState state, int j) =>
        !state.Coefficients[j].IsZero()
        || state.Level(j) == 0
        || state.Design.Options.Algorithm == SolverAlgorithm.CyclicDescent;
}
