using System.Runtime.CompilerServices;
using MLasso.Kernels;
using MLasso.Solving.Descent;

namespace MLasso.Solving;

/// <summary>Solves the estimating equations at one λ from a nearby start: settle the working set, certify, grow, repeat.</summary>
internal sealed class EquationSolver
{
    // A step only estimates its miss, so it aims inside the tolerance, and the certificate then mostly passes at once.
    private const double FirstTargetShare = 0.7;

    // A certificate that fails with no column to add divides the target. If 4⁸ is not enough, rounding is the cause.
    private const double TargetDivisor = 4;
    private const int MostFailedCertificates = 8;

    // Columns just short of entering join the violators, which spares another round for them.
    private const double NearEntryShare = 0.98;

    // A scale that has risen by more than this while columns were missing may have passed the smallest root.
    private const double HarmlessScaleRise = 1.005;

    // Idle iterations before giving up. Newton's method may need a step for each column that enters or leaves.
    private const int Patience = 2000;
    private const int PatiencePerColumn = 4;

    // σ counts as 0 once r_ψ is within this many roundings, or σ has fallen to a rounding of where it began.
    private const double VanishedRoundings = 1e3;
    private const double VanishedScaleShare = 1e-15;

    private readonly Screen screen;
    private readonly IDescent descent;
    private int iterations;
    private double startingScale;

    public EquationSolver(SolverState state)
    {
        State = state;
        LineSearch = new LineSearch(state);
        screen = new Screen(state);
        descent = IsCyclic ? new CoordinateDescent(state, clipEachColumn: true) : new AutoDescent(state, LineSearch);
    }

    public SolverState State { get; }

    public LineSearch LineSearch { get; }

    public ScaleSearch ScaleSearch { get; } = new();

    private bool IsCyclic => State.Design.Options.Algorithm == SolverAlgorithm.CyclicDescent;

    /// <summary>Iterates from the state's coefficients and scale, at its λ.</summary>
    public Solution Solve(double tolerance, int maxIterations)
    {
        iterations = 0;
        startingScale = State.Scale;
        ScaleSearch.IsIrregular = false;
        double target = FirstTargetShare * tolerance;
        int failedCertificates = 0;
        while (true)
        {
            bool stalled = !Settle(target, maxIterations);
            Certificate certificate = Certificate.Of(State, screen);
            if (ScaleHasVanished())
            {
                return State.ToSolution(FitStatus.ZeroScale, violation: 0, iterations) with { Scale = 0 };
            }

            if (certificate.Violation <= tolerance)
            {
                return State.ToSolution(FitStatus.Converged, certificate.Violation, iterations);
            }

            if (iterations >= maxIterations)
            {
                return State.ToSolution(FitStatus.IterationLimit, certificate.Violation, iterations);
            }

            if (stalled || failedCertificates == MostFailedCertificates)
            {
                return State.ToSolution(FitStatus.PrecisionLimit, certificate.Violation, iterations);
            }

            bool grew = certificate.OutsiderViolates && State.GrowWorkingSet(NearEntryShare * State.Lambda);
            if (!grew)
            {
                failedCertificates++;
                target /= TargetDivisor;
            }
            else if (State.Scale > HarmlessScaleRise * startingScale)
            {
                State.SetScale(startingScale);
            }
        }
    }

    /// <summary>Steps β and σ in turn until both meet the target on the working set. Returns false if they stop improving.</summary>
    [MethodImpl(Jit.Hot)]
    private bool Settle(double target, int maxIterations)
    {
        ScaleSearch.Restart();
        var watch = new StallWatch();
        while (iterations < maxIterations)
        {
            State.CancellationToken.ThrowIfCancellationRequested();
            iterations++;
            double scaleBefore = State.Scale;
            double coefficientMiss = descent.Step(ScaleSearch.Caution * target);
            bool scaleHasMoved = State.Scale != scaleBefore;
            bool coefficientsHold = coefficientMiss <= target;

            double ratio = MeasureScale();
            double scaleMiss = Math.Abs(ratio - 1);
            bool scaleHolds = scaleMiss <= target || (coefficientsHold && IsWithinRounding(scaleMiss));
            if ((coefficientsHold && scaleHolds) || ScaleHasVanished())
            {
                return true;
            }

            if (!scaleHolds && !scaleHasMoved && coefficientMiss <= ScaleSearch.TellingMiss(scaleMiss, target))
            {
                State.SetScale(Math.Max(ScaleSearch.Next(State.Scale, ratio), State.Rule.LowestScale));
            }

            double miss = coefficientMiss + scaleMiss;
            watch.Record(miss);
            if (double.IsNaN(miss) || HasStalled(watch.IdleIterations))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The scale ratio. Under least squares and a given λ, β does not depend on σ, so σ ← σ · ratio solves its equation outright.</summary>
    private double MeasureScale()
    {
        double ratio = State.ScaleRatio();
        if (State.Design.Loss.IsLeastSquares && State.Rule == default && ratio > 0)
        {
            State.SetScale(State.Scale * ratio);
            return 1;
        }

        return ratio;
    }

    private bool IsWithinRounding(double scaleMiss) =>
        scaleMiss * Math.Sqrt(State.Energy) <= Certificate.Rounding(State);

    /// <summary>The paper's iteration crawls by nature, so only its iteration limit stops it.</summary>
    private bool HasStalled(int idleIterations) =>
        !IsCyclic && idleIterations > Patience + (PatiencePerColumn * State.WorkingSet.Columns.Length);

    /// <summary>Whether unpenalised columns fit so much of y exactly that σ = 0.</summary>
    private bool ScaleHasVanished()
    {
        // A penalty that is finite and above 0 always leaves a residual.
        if (State.Lambda is not (0 or double.PositiveInfinity))
        {
            return false;
        }

        return Math.Sqrt(State.Energy) <= VanishedRoundings * Certificate.Rounding(State)
            || State.Scale < VanishedScaleShare * startingScale;
    }
}
