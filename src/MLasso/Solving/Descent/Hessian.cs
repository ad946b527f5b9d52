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

    private readonly List<Variable> variables = [];
    private readonly List<double> entries = [];
    private readonly byte[] variableCounts = new byte[state.Matrix.Columns];
    private readonly AlignedVector lossCurvature = new(state.Kernels.MapLengthFor(state.Matrix.Rows));
    private readonly AlignedVector image = state.Matrix.NewVector();
    private CrossedRows? crossedRows;

    public ReadOnlySpan<Variable> Variables => CollectionsMarshal.AsSpan(variables);

    public Cholesky Factor { get; } = new();

    /// <summary>How the correlations move with σ, or null unless the loss is Huber's.</summary>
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

    /// <summary>Brings W up to date where that takes a few changes of the factor, as it can under Huber's loss on real data.</summary>
    public Renewal FollowClipping(double damping)
    {
        if (Coupling is null || state.Design.VariablesPerCoefficient > 1)
        {
            return Renewal.None;
        }

        crossedRows ??= new CrossedRows(state, lossCurvature, Coupling);
        if (!crossedRows.Find())
        {
            return Renewal.None;
        }

        return crossedRows.TryFollow(Variables, Factor, damping) ? Renewal.Done : Renewal.Failed;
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
