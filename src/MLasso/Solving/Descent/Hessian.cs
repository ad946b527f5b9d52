using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MLasso.Kernels;
using MLasso.Numerics;
using MLasso.Problems;

namespace MLasso.Solving.Descent;

/// <summary>
/// The factored Hessian ΦᴴWΦ + γ + (the penalty's curvature) on the support, with W = ∂r_ψ/∂r as it was at the last reset.
/// A coefficient has one real variable along its sign and, if it has a phase, one across it, where |β| has curvature 1/|β|.
/// The factor outlives steps and penalties.
/// </summary>
internal sealed class Hessian(SolverState state)
{
    // A few hundred roundings of a unit column's square. It keeps the factor regular where columns are dependent.
    private const double SmallestPivot = 1e-13;

    // A variable is renewed once the penalty's curvature has drifted by this share of its whole diagonal entry,
    // in which the loss's part is taken to be a half.
    private const double StaleShare = 0.2;
    private const double TypicalLossCurvature = 0.5;

    // Following more than one row in this many costs more than the steps that it would save.
    private const int RowsPerCrossing = 32;

    // Rows are read a column at a time, so that the waits for memory overlap.
    private const int RowsPerRead = 32;

    private readonly List<int> crossed = [];
    private readonly List<Variable> variables = [];
    private readonly List<double> entries = [];
    private readonly byte[] variableCounts = new byte[state.Matrix.Columns];
    private readonly AlignedVector lossCurvature = new(state.Kernels.MapLengthFor(state.Matrix.Rows));
    private readonly AlignedVector image = state.Matrix.NewVector();

    public ReadOnlySpan<Variable> Variables => CollectionsMarshal.AsSpan(variables);

    public Cholesky Factor { get; } = new();

    /// <summary>The same for σ, under Huber's loss.</summary>
    public ScaleCoupling? Coupling { get; } = state.Design.Loss.Function is HuberLoss ? new(state) : null;

    /// <summary>Whether the Hessian depends on the support alone, so that the factor never goes stale.</summary>
    public bool IsExact => state.Design.Loss.IsLeastSquares && state.Design.VariablesPerCoefficient == 1;

    /// <summary>Forgets every variable, and takes W from the current residual.</summary>
    public void Reset(double damping)
    {
        foreach (Variable variable in variables)
        {
            variableCounts[variable.Column] = 0;
        }

        variables.Clear();
        Factor.Clear();
        Coupling?.Reset();
        Design design = state.Design;
        if (!design.Loss.IsLeastSquares)
        {
            design.Loss.Curvature(state.Residual, state.Scale, design.Weights.Roots, damping, lossCurvature);
        }
    }

    /// <summary>
    /// Under Huber's loss on real data, W changes only in the rows that cross the threshold, and each is one term of the
    /// Hessian. This brings those terms up to date, if they are few.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public Renewal FollowClipping(double damping)
    {
        bool isReal = state.Design.VariablesPerCoefficient == 1;
        if (Coupling is null || !isReal || !FindCrossedRows(most: 1 + (state.Matrix.Rows / RowsPerCrossing)))
        {
            return Renewal.None;
        }

        for (int first = 0; first < crossed.Count; first += RowsPerRead)
        {
            state.CancellationToken.ThrowIfCancellationRequested();
            ReadOnlySpan<int> rows = CollectionsMarshal.AsSpan(crossed)[
                first..Math.Min(first + RowsPerRead, crossed.Count)
            ];
            ReadOnlySpan<double> terms = ReadRows(rows, Coupling);
            for (int k = 0; k < rows.Length; k++)
            {
                int i = rows[k];
                double residual = state.Residual.Span[i];
                double clipped = state.PseudoResidual.Span[i];
                double curvature = clipped == residual ? 1 : damping * clipped / residual;
                if (!Factor.TryAddTerm(terms[(k * variables.Count)..], curvature - lossCurvature.Span[i]))
                {
                    return Renewal.Failed;
                }

                lossCurvature.Span[i] = curvature;
            }
        }

        return Renewal.Done;
    }

    /// <summary>Makes the variables those of the support and the unpenalised columns.</summary>
    [MethodImpl(Jit.Hot)]
    public void MatchSupport()
    {
        for (int v = variables.Count - 1; v >= 0; v--)
        {
            if (!state.IsFree(variables[v].Column))
            {
                Remove(v);
            }
        }

        // A small coefficient's curvature changes quickly, and renewing one variable is far cheaper than a reset.
        for (int v = variables.Count - 1; v >= 0; v--)
        {
            if (variables[v].IsAcross && IsStale(variables[v]))
            {
                Remove(v);
            }
        }

        int variablesPerColumn = state.Design.VariablesPerCoefficient;
        foreach (int j in state.WorkingSet.Columns)
        {
            while (variableCounts[j] < variablesPerColumn && state.IsFree(j))
            {
                Append(j);
            }
        }
    }

    /// <summary>The unit direction in which a variable now moves its coefficient.</summary>
    public Complex Axis(int column, bool isAcross)
    {
        Complex sign = Sign(column);
        return isAcross ? sign.QuarterTurn() : sign;
    }

    /// <summary>Adds a column's next variable: first along its sign, then across.</summary>
    [MethodImpl(Jit.Hot)]
    public void Append(int column)
    {
        state.CancellationToken.ThrowIfCancellationRequested();
        bool isAcross = variableCounts[column] > 0;
        double penaltyCurvature = isAcross ? PenaltyCurvature(column) : 0;
        var added = new Variable(column, isAcross, Axis(column, isAcross), penaltyCurvature);
        variables.Add(added);
        variableCounts[column]++;
        if (!isAcross)
        {
            Coupling?.AddColumn(column);
        }

        ReadOnlySpan<double> row = LossEntries(added);
        double diagonal = row[^1] + penaltyCurvature + state.Penalty.Ridge(column) + SmallestPivot;
        Factor.Append(row, diagonal, SmallestPivot);
    }

    public void Remove(int index)
    {
        variableCounts[variables[index].Column]--;
        variables.RemoveAt(index);
        Factor.Remove(index);
    }

    /// <summary>The variables' entries in some real rows that have crossed, row after row. It renews the coupling on the way.</summary>
    [MethodImpl(Jit.Hot)]
    private ReadOnlySpan<double> ReadRows(ReadOnlySpan<int> rows, ScaleCoupling coupling)
    {
        Span<double> slopeChanges = stackalloc double[RowsPerRead];
        for (int k = 0; k < rows.Length; k++)
        {
            slopeChanges[k] = coupling.RenewRow(rows[k]);
        }

        int count = variables.Count;
        CollectionsMarshal.SetCount(entries, rows.Length * count);
        Span<double> terms = CollectionsMarshal.AsSpan(entries);
        Span<double> column = stackalloc double[RowsPerRead];
        for (int v = 0; v < count; v++)
        {
            state.Matrix.ReadRealEntries(variables[v].Column, rows, column);
            double sign = variables[v].Axis.Real;
            double change = 0;
            for (int k = 0; k < rows.Length; k++)
            {
                terms[(k * count) + v] = sign * column[k];
                change += column[k] * slopeChanges[k];
            }

            coupling.AddToColumn(variables[v].Column, change);
        }

        return terms;
    }

    /// <summary>Lists the rows that W has on the wrong side of the threshold. Returns false if there are none, or too many.</summary>
    [MethodImpl(Jit.Hot)]
    private bool FindCrossedRows(int most)
    {
        ReadOnlySpan<Vector<double>> residuals = MemoryMarshal.Cast<double, Vector<double>>(state.Residual.Span);
        ReadOnlySpan<Vector<double>> clipped = MemoryMarshal.Cast<double, Vector<double>>(state.PseudoResidual.Span);
        ReadOnlySpan<Vector<double>> curvatures = MemoryMarshal.Cast<double, Vector<double>>(lossCurvature.Span);
        crossed.Clear();
        for (int b = 0; b < residuals.Length && crossed.Count <= most; b++)
        {
            Vector<long> isInside = Vector.Equals(residuals[b], clipped[b]);
            Vector<long> wasInside = Vector.Equals(curvatures[b], Vector<double>.One);
            for (int lane = 0; isInside != wasInside && lane < Vector<double>.Count; lane++)
            {
                int i = (b * Vector<double>.Count) + lane;
                if (isInside[lane] != wasInside[lane] && state.Design.Weights.Roots.Span[i] > 0)
                {
                    crossed.Add(i);
                }
            }
        }

        return crossed.Count > 0 && crossed.Count <= most;
    }

    /// <summary>Re⟨φᵥ·axisᵥ, Wφ·axis⟩ between each variable v and the given one.</summary>
    [MethodImpl(Jit.Hot)]
    private ReadOnlySpan<double> LossEntries(Variable given)
    {
        DesignMatrix matrix = state.Matrix;
        image.Span.Clear();
        matrix.AddColumn(given.Column, given.Axis, image);
        if (!state.Design.Loss.IsLeastSquares)
        {
            state.Kernels.MapEntries(lossCurvature, image);
        }

        // A column's two variables are mostly neighbours, and share one inner product.
        entries.Clear();
        int lastColumn = -1;
        Complex product = Complex.Zero;
        foreach (Variable variable in variables)
        {
            if (variable.Column != lastColumn)
            {
                lastColumn = variable.Column;
                product = matrix.Correlate(lastColumn, image);
            }

            entries.Add(product.Along(variable.Axis));
        }

        return CollectionsMarshal.AsSpan(entries);
    }

    /// <summary>The coefficient's sign, or the one that it will take on entering. Any fixed axis suits an unpenalised one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Complex Sign(int column)
    {
        if (state.Level(column) == 0)
        {
            return Complex.One;
        }

        Complex coefficient = state.Coefficients[column];
        return coefficient.IsZero() ? state.Correlations[column].Sign() : coefficient.Sign();
    }

    private bool IsStale(Variable variable)
    {
        double drift = Math.Abs(PenaltyCurvature(variable.Column) - variable.PenaltyCurvature);
        return drift > StaleShare * (TypicalLossCurvature + variable.PenaltyCurvature);
    }

    private double PenaltyCurvature(int column) =>
        Penalty.CurvatureAcross(state.Coefficients[column], state.Level(column));

    /// <summary>What came of following the clipping. After a failure the factor must be reset.</summary>
    internal enum Renewal
    {
        None,
        Done,
        Failed,
    }

    /// <summary>A real variable, with the axis and the penalty's curvature that it had when it was factored.</summary>
    internal readonly record struct Variable(int Column, bool IsAcross, Complex Axis, double PenaltyCurvature);
}
