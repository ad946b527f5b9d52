using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MLasso.Kernels;
using MLasso.Numerics;
using MLasso.Problems;

namespace MLasso.Solving;

/// <summary>The current iterate (β, σ) at one λ, and what follows from it. Each call has its own.</summary>
internal sealed class SolverState(
    Design design,
    AlignedVector y,
    Workspace workspace,
    CancellationToken cancellationToken
)
{
    private readonly List<(int Column, Complex Factor)> terms = workspace.List<(int, Complex)>();
    private double[]? moduli;
    private bool residualIsFresh;
    private bool correlationsAreCurrent;

    public Design Design { get; } = design;

    public DesignMatrix Matrix { get; } = design.Matrix.ForOneThread();

    public Penalty Penalty { get; } = design.Penalty;

    public VectorKernels Kernels { get; } = design.Kernels;

    public AlignedVector Y { get; } = y;

    /// <summary>Lends the buffers of this state and of whatever works on it.</summary>
    public Workspace Workspace { get; } = workspace;

    public CancellationToken CancellationToken { get; } = cancellationToken;

    /// <summary>λ. Infinity holds every penalised coefficient at zero.</summary>
    public double Lambda { get; set; }

    /// <summary>How σ and λ are settled.</summary>
    public ScaleRule Rule { get; set; }

    /// <summary>σ.</summary>
    public double Scale { get; private set; } = 1;

    /// <summary>β, which is zero outside the working set.</summary>
    public Complex[] Coefficients { get; } = workspace.Array<Complex>(design.Matrix.Columns);

    public WorkingSet WorkingSet { get; } = new(design.Matrix.Columns, workspace);

    /// <summary>r = y − Φβ.</summary>
    public AlignedVector Residual { get; } = design.Matrix.NewVector(workspace);

    /// <summary>r_ψ = σ·ψ(r/σ).</summary>
    public AlignedVector PseudoResidual { get; } = design.Matrix.NewVector(workspace);

    /// <summary>‖r_ψ‖².</summary>
    public double Energy { get; private set; }

    /// <summary>⟨φⱼ, r_ψ⟩ as last computed. For a column that <see cref="Screen"/> cleared, an estimate or an old value.</summary>
    public Complex[] Correlations { get; } = workspace.Array<Complex>(design.Matrix.Columns);

    /// <summary>λfⱼ, the penalty on column j at this λ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Level(int j) => Penalty.Level(j, Lambda);

    /// <summary>⟨φⱼ, r_ψ⟩ − γⱼβⱼ, which the penalty must balance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Pull(int j) => Penalty.Pull(j, Correlations[j], Coefficients[j]);

    /// <summary>Whether no penalty holds βⱼ at zero: it is nonzero, or there is no corner there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int j) => !Coefficients[j].IsZero() || !HasCorner(j);

    /// <summary>Whether a step must stop where βⱼ reaches zero: the column is penalised, or may not be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasCorner(int j) => Level(j) > 0 || Penalty.IsNonNegative(j);

    /// <summary>‖β‖₂.</summary>
    [MethodImpl(Jit.Hot)]
    public double CoefficientNorm()
    {
        double sum = 0;
        foreach (int j in WorkingSet.Columns)
        {
            sum += Coefficients[j].Square();
        }

        return Math.Sqrt(sum);
    }

    /// <summary>The number of nonzero coefficients, the intercept among them.</summary>
    public int SupportSize()
    {
        int size = 0;
        foreach (int j in WorkingSet.Columns)
        {
            size += Coefficients[j].IsZero() ? 0 : 1;
        }

        return size;
    }

    /// <summary>1 where σ is as the rule wants it, and above 1 where σ is too small.</summary>
    public double ScaleRatio() => Rule.HoldsScale ? 1 : Math.Max(ScaleEquationRatio(), Rule.LowestScale / Scale);

    /// <summary>Changes βⱼ, but not yet r. Rounding alone could leave a non-negative coefficient just below zero, so it stops there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddToCoefficient(int j, Complex change) =>
        Coefficients[j] = Penalty.Allowed(j, Coefficients[j] + change);

    public void SetScale(double scale)
    {
        Scale = scale;
        Lambda = Rule.PenaltyPerScale * scale ?? Lambda;
        if (!Design.Loss.IsLeastSquares)
        {
            ApplyLoss();
        }
    }

    /// <summary>Brings r_ψ up to date after β and r have changed.</summary>
    public void UpdatePseudoResidual()
    {
        residualIsFresh = false;
        ApplyLoss();
    }

    /// <summary>Computes r from y and β, unless it was, which discards the rounding that updates have gathered.</summary>
    public void RefreshResidual()
    {
        if (!residualIsFresh)
        {
            RecomputeResidual(Scale);
        }
    }

    /// <summary>Computes r from y and a β that has changed, and r_ψ at the given σ.</summary>
    [MethodImpl(Jit.Hot)]
    public void RecomputeResidual(double scale)
    {
        terms.Clear();
        foreach (int j in WorkingSet.Columns)
        {
            if (!Coefficients[j].IsZero())
            {
                terms.Add((j, -Coefficients[j]));
            }
        }

        Y.Span.CopyTo(Residual);
        Matrix.AddColumns(CollectionsMarshal.AsSpan(terms), Residual);
        residualIsFresh = true;
        Scale = scale;
        ApplyLoss();
    }

    public void Correlate(ReadOnlySpan<int> columns) => Matrix.Correlate(columns, PseudoResidual, Correlations);

    /// <summary>Brings the working set's correlations up to date, unless they are.</summary>
    public void CorrelateWorkingSet()
    {
        if (!correlationsAreCurrent)
        {
            Correlate(WorkingSet.Columns);
            correlationsAreCurrent = true;
        }
    }

    /// <summary>Cuts the working set to the free columns, then adds those that would enter at <paramref name="lambda"/>.</summary>
    public void ResetWorkingSet(double lambda)
    {
        if (Lambda > 0)
        {
            WorkingSet.Prune(this);
        }
        else
        {
            WorkingSet.Reset(this);
        }

        GrowWorkingSet(lambda);
    }

    /// <summary>Adds the columns that would enter at <paramref name="lambda"/>, and returns whether there were any.</summary>
    public bool GrowWorkingSet(double lambda)
    {
        correlationsAreCurrent = false;
        return WorkingSet.Grow(Penalty, Correlations, lambda);
    }

    /// <summary>Makes a solution the current iterate.</summary>
    public void Restore(Solution solution)
    {
        Array.Clear(Coefficients);
        for (int k = 0; k < solution.Columns.Length; k++)
        {
            Coefficients[solution.Columns[k]] = solution.Values[k];
        }

        Lambda = Rule.PenaltyPerScale * solution.Scale ?? solution.Lambda;
        WorkingSet.Reset(this);
        RecomputeResidual(solution.Scale);
    }

    /// <summary>A copy of the current iterate.</summary>
    [MethodImpl(Jit.Hot)]
    public Solution ToSolution(FitStatus status, double violation, int iterations)
    {
        int[] columns = new int[SupportSize()];
        var values = new Complex[columns.Length];
        int count = 0;
        foreach (int j in WorkingSet.Columns)
        {
            if (!Coefficients[j].IsZero())
            {
                columns[count] = j;
                values[count] = Coefficients[j];
                count++;
            }
        }

        return new Solution(Lambda, Scale, columns, values)
        {
            Status = status,
            Violation = violation,
            Iterations = iterations,
        };
    }

    [MethodImpl(Jit.Hot)]
    private void ApplyLoss()
    {
        Energy = Design.Loss.PseudoResidual(Residual, Scale, Design.Weights.Roots, PseudoResidual);
        correlationsAreCurrent = false;
    }

    /// <summary>√(Σ wχ / (α Σ w)), which is 1 where the scale equation holds.</summary>
    private double ScaleEquationRatio()
    {
        if (Design.Loss.ChiIsPsiSquared)
        {
            return Math.Sqrt(Design.ScaleEquation.Balance(chiSum: Energy / (Scale * Scale)));
        }

        moduli ??= new double[Matrix.Rows];
        Design.Loss.Moduli(Residual, Design.Weights.Roots, moduli);
        return Math.Sqrt(Design.ScaleEquation.Balance(moduli, 1 / Scale));
    }
}
