using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MLasso.Kernels;
using MLasso.Numerics;
using MLasso.Problems;

namespace MLasso.Solving.Descent;

/// <summary>An active-set Newton method on the working set. Nearly parallel columns, which stall coordinate descent, do not slow it.</summary>
internal sealed class Newton : IDescent
{
    // The curvature that a clipped row is given, as in Levenberg and Marquardt's method: it falls after a full step
    // from a fresh factor, and rises after a short one.
    private const double FirstDamping = 1e-3;
    private const double LeastDamping = 1e-9;
    private const double MostDamping = 0.1;
    private const double DampingFactor = 10;
    private const double ShortStep = 0.1;

    // A column is admitted if it misses by these shares of the worst miss and of the target. Lesser misses often go
    // once the worse ones are mended.
    private const double AdmittedShareOfWorst = 0.3;
    private const double AdmittedShareOfTarget = 0.5;

    // Columns admitted at once: a few, and one more for every few variables. Each that leaves again costs an update.
    private const int FewestAdmissions = 8;
    private const int VariablesPerAdmission = 8;

    // Columns within 45° of each other count as parallel, unless a ridge above this makes them enter together.
    private const double ParallelSquaredCosine = 0.5;
    private const double GroupingRidge = 0.01;

    // A stale factor is kept for as long as it earns full steps that cut the miss on the support to this share.
    private const double EarnedMissShare = 0.25;

    private readonly SolverState state;
    private readonly LineSearch lineSearch;
    private readonly IDescent fallback;
    private readonly Hessian hessian;
    private readonly NewtonDirection direction;
    private readonly JointStep joint;
    private readonly List<(double SortKey, int Column)> violators = [];
    private readonly List<int> admitted = [];
    private readonly List<int> factored = [];
    private double damping = FirstDamping;
    private bool needsReset = true;
    private bool isStale;
    private bool wasUnpenalised;

    public Newton(SolverState state, LineSearch lineSearch, IDescent fallback)
    {
        this.state = state;
        this.lineSearch = lineSearch;
        this.fallback = fallback;
        hessian = new Hessian(state);
        direction = new NewtonDirection(state, hessian);
        joint = new JointStep(state, hessian, direction);
    }

    public double Step(double target)
    {
        double missBefore = Certificate.WorkingSetMiss(state);
        double scaleMiss = joint.ScaleMiss();
        if (missBefore <= target && scaleMiss <= target)
        {
            return missBefore;
        }

        bool isFresh = ResetIfNeeded();
        hessian.MatchSupport();
        Admit(Math.Max(AdmittedShareOfWorst * missBefore, AdmittedShareOfTarget * target));
        direction.Start();
        if (joint.TryPlan())
        {
            return StepJointly(missBefore + scaleMiss, target, isFresh) ?? missBefore;
        }

        return missBefore <= target ? missBefore : SearchLine(missBefore, target, isFresh);
    }

    /// <summary>Returns the miss after the step, or null if it was undone.</summary>
    private double? StepJointly(double missBefore, double target, bool isFresh)
    {
        double? missAfter = joint.Take(missBefore);
        if (missAfter is null)
        {
            return null;
        }

        if (isFresh)
        {
            AdaptDamping(share: 1);
        }

        isStale = FellShort(missBefore, target);
        return missAfter;
    }

    private double SearchLine(double missBefore, double target, bool isFresh)
    {
        foreach ((int column, Complex change) in direction.Find())
        {
            lineSearch.Propose(column, change);
        }

        double share = lineSearch.Move();
        if (isFresh)
        {
            AdaptDamping(share);
            if (share == 0)
            {
                fallback.Step(target);
            }
        }

        double missAfter = Certificate.WorkingSetMiss(state);
        needsReset = share < ShortStep;
        isStale = share < 1 || FellShort(missBefore, target);
        return missAfter;
    }

    /// <summary>Whether a full step left so much of the miss on its own columns that the factor must be out of date.</summary>
    private bool FellShort(double missBefore, double target) =>
        !hessian.IsExact && FactoredMiss() > Math.Max(EarnedMissShare * missBefore, target);

    /// <summary>Starts the factor afresh if it has gone stale and cannot be mended, or if its axes have changed because λ is now 0 or no longer is.</summary>
    private bool ResetIfNeeded()
    {
        bool isUnpenalised = state.Lambda == 0;
        if (!needsReset && wasUnpenalised == isUnpenalised)
        {
            Hessian.Renewal renewal = hessian.FollowClipping(damping);
            if (renewal == Hessian.Renewal.Done || (renewal == Hessian.Renewal.None && !isStale))
            {
                return false;
            }
        }

        hessian.Reset(damping);
        wasUnpenalised = isUnpenalised;
        needsReset = false;
        isStale = false;
        return true;
    }

    private void AdaptDamping(double share)
    {
        if (share == 1)
        {
            damping = Math.Max(damping / DampingFactor, LeastDamping);
        }
        else if (share < ShortStep)
        {
            damping = Math.Min(damping * DampingFactor, MostDamping);
        }
    }

    [MethodImpl(Jit.Hot)]
    private double FactoredMiss()
    {
        factored.Clear();
        foreach (Hessian.Variable variable in hessian.Variables)
        {
            if (!variable.IsAcross)
            {
                factored.Add(variable.Column);
            }
        }

        return Certificate.WorstMiss(state, CollectionsMarshal.AsSpan(factored), Certificate.Rounding(state));
    }

    /// <summary>Adds the worst violators, but only one of any that are nearly parallel: it will usually satisfy the others.</summary>
    [MethodImpl(Jit.Hot)]
    private void Admit(double smallestMiss)
    {
        RankViolators(smallestMiss);
        admitted.Clear();
        int room = FewestAdmissions + (hessian.Variables.Length / VariablesPerAdmission);
        foreach ((_, int j) in violators)
        {
            if (admitted.Count < room && !IsParallelToAdmitted(j))
            {
                admitted.Add(j);
                hessian.Append(j);
            }
        }
    }

    /// <summary>Lists the columns at zero whose relative miss is above the one given, worst first.</summary>
    [MethodImpl(Jit.Hot)]
    private void RankViolators(double smallestMiss)
    {
        violators.Clear();
        foreach (int j in state.WorkingSet.Columns)
        {
            if (state.IsFree(j))
            {
                continue;
            }

            double unit = Certificate.MissUnit(state, j);
            double miss = state.Penalty.Miss(j, state.Correlations[j], Complex.Zero, state.Level(j));
            if (miss > smallestMiss * unit)
            {
                violators.Add((-miss / unit, j));
            }
        }

        violators.Sort();
    }

    private bool IsParallelToAdmitted(int column)
    {
        if (state.Penalty.Ridge(column) > GroupingRidge)
        {
            return false;
        }

        foreach (int other in admitted)
        {
            if (state.Matrix.ColumnProduct(other, column).Square() > ParallelSquaredCosine)
            {
                return true;
            }
        }

        return false;
    }
}
