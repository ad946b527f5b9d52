namespace MLasso.Solving.Descent;

/// <summary>
/// Coordinate descent until it has cost as much as Newton's method would, then Newton's method. It counts work,
/// never time, so a result is the same on every run.
/// </summary>
internal sealed class AutoDescent(SolverState state, LineSearch lineSearch) : IDescent
{
    // A factor of this size takes half a gigabyte.
    private const int MostVariables = 8192;

    // Counting the support is a pass over the working set, so it is not done after every sweep.
    private const int SweepsPerReview = 4;

    // Below this support a factor is cheap however often it is renewed.
    private const int SmallSupport = 64;

    // Where coefficients have phases the Hessian has twice the variables, and changes with every step.
    private static readonly NewtonCost CostWithPhases = new(Overhead: 28, PerColumn: 1, PerFactorEntry: 1);
    private static readonly NewtonCost CostWithSigns = new(Overhead: 10, PerColumn: 0.25, PerFactorEntry: 0.0625);

    private readonly Extrapolation sweeps = new(state, lineSearch, new CoordinateDescent(state, clipEachColumn: false));
    private readonly bool hasPhases = state.Design.VariablesPerCoefficient > 1;
    private Newton? newton;
    private bool usesNewton;
    private double lambda = double.NaN;
    private int sweepCount;
    private int supportAtReview;

    public double Step(double target)
    {
        if (state.Lambda != lambda)
        {
            StartNewLambda();
        }

        if (!usesNewton)
        {
            sweepCount++;
            usesNewton = sweepCount % SweepsPerReview == 0 && NewtonIsCheaper();
        }

        if (!usesNewton)
        {
            return sweeps.Step(target);
        }

        newton ??= new Newton(state, lineSearch, sweeps);
        return newton.Step(target);
    }

    private void StartNewLambda()
    {
        lambda = state.Lambda;

        // A small factor without phases is cheap to update along the whole path, so the sweeps of every λ count against it.
        int support = state.SupportSize();
        if (!hasPhases && support <= ColumnCost())
        {
            return;
        }

        // Any other costs more as the support grows. Once that has doubled, sweeps may win again.
        sweepCount = 0;
        if (support >= Math.Max(2 * supportAtReview, SmallSupport))
        {
            usesNewton = false;
        }
    }

    private bool NewtonIsCheaper()
    {
        supportAtReview = state.SupportSize();
        NewtonCost cost = hasPhases ? CostWithPhases : CostWithSigns;
        return sweepCount > cost.InSweeps(supportAtReview, ColumnCost())
            && supportAtReview * state.Design.VariablesPerCoefficient <= MostVariables;
    }

    private double ColumnCost() => state.Matrix.MeanCost(state.WorkingSet.Columns);

    /// <summary>
    /// What Newton's method spends on one λ. For k columns of n rows a sweep costs nk, the Hessian nk² and its factor k³,
    /// so in sweeps that is a constant, a multiple of k and a multiple of k²/n.
    /// </summary>
    private readonly record struct NewtonCost(double Overhead, double PerColumn, double PerFactorEntry)
    {
        public double InSweeps(double support, double rows) =>
            Overhead + (PerColumn * support) + (PerFactorEntry * support * support / rows);
    }
}
