using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MLasso.Kernels;
using MLasso.Numerics;

namespace MLasso.Solving.Descent;

/// <summary>
/// Moves β towards a proposal for as long as the convex objective at fixed σ falls. It reads only the objective's slope:
/// the value is swamped by outliers, and near the answer its changes are below rounding.
/// </summary>
internal sealed class LineSearch(SolverState state)
{
    // A point is near enough to the minimum once the slope there, as a share of that at the start, has fallen to a tenth,
    // and has not turned upward by more than a trace.
    private const double MostSlopeLeft = 0.1;
    private const double MostSlopeReversed = 1e-3;

    // Until a point that still descends is known, a cut divides the share by this. Thirty cuts reach below rounding.
    private const double CutDivisor = 8;
    private const int MostAttempts = 60;

    private readonly List<(int Column, Complex Change)> moves = state.Workspace.List<(int, Complex)>();
    private readonly AlignedVector fittedChange = state.Matrix.NewVector(state.Workspace);
    private readonly AlignedVector trial = state.Matrix.NewVector(state.Workspace);

    /// <summary>Adds a column's change to the proposal. A change of −βⱼ ends at an exact zero.</summary>
    public void Propose(int column, Complex change)
    {
        if (!change.IsZero())
        {
            moves.Add((column, change));
        }
    }

    /// <summary>Adds an extrapolated change, which stops at zero rather than carry a penalised coefficient from it or through it.</summary>
    public void ProposeUpToZero(int column, Complex change)
    {
        Complex value = state.Coefficients[column];
        bool stopsAtZero = state.HasCorner(column) && (value + change).Along(value) <= 0;
        Propose(column, stopsAtZero ? -value : change);
    }

    /// <summary>Makes the proposed move, and returns the share of it taken: 0 if it does not descend.</summary>
    [MethodImpl(Jit.Hot)]
    public double Move()
    {
        fittedChange.Span.Clear();
        state.Matrix.AddColumns(CollectionsMarshal.AsSpan(moves), fittedChange);

        double startSlope = PenaltySlope(0) - state.Kernels.Dot(fittedChange, state.PseudoResidual);
        double share = startSlope < 0 ? FindShare(startSlope) : 0;
        if (share > 0)
        {
            Take(share);
        }

        moves.Clear();
        return share;
    }

    /// <summary>Makes the whole of the proposed move without looking, and goes to a new σ.</summary>
    [MethodImpl(Jit.Hot)]
    public void Jump(double scale)
    {
        foreach ((int column, Complex change) in moves)
        {
            state.AddToCoefficient(column, change);
        }

        moves.Clear();
        state.RecomputeResidual(scale);
    }

    [MethodImpl(Jit.Hot)]
    private void Take(double share)
    {
        foreach ((int column, Complex change) in moves)
        {
            state.AddToCoefficient(column, change.Times(share));
        }

        state.Kernels.AddScaled(-share, fittedChange, state.Residual);
        state.UpdatePseudoResidual();
    }

    private double FindShare(double startSlope)
    {
        double lowestSlope = MostSlopeLeft * startSlope;
        double highestSlope = -MostSlopeReversed * startSlope;

        // The slope only rises, so the objective changes by at most the mean of the slopes at ½ and 1.
        var rising = new Point(1, Slope(1));
        if (rising.Slope <= highestSlope || rising.Slope + Slope(0.5) < 0)
        {
            return 1;
        }

        var falling = new Point(0, startSlope);
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            // False position alternates with a cut, which no corner in the slope can slow.
            double share = attempt % 2 == 0 ? FalsePosition(falling, rising) : Cut(falling, rising);
            var point = new Point(share, Slope(share));
            if (point.Slope >= lowestSlope && point.Slope <= highestSlope)
            {
                return share;
            }

            if (point.Slope < 0)
            {
                falling = point;
            }
            else
            {
                rising = point;
            }
        }

        return falling.Share;
    }

    private static double FalsePosition(Point falling, Point rising) =>
        falling.Share + ((rising.Share - falling.Share) * falling.Slope / (falling.Slope - rising.Slope));

    private static double Cut(Point falling, Point rising) =>
        falling.Share == 0 ? rising.Share / CutDivisor : Math.Sqrt(falling.Share * rising.Share);

    /// <summary>The objective's slope after a share of the move Δ: the penalty's, less Re⟨ΦΔ, r_ψ⟩ there.</summary>
    [MethodImpl(Jit.Hot)]
    private double Slope(double share)
    {
        if (state.Design.Loss.Function is HuberLoss huber)
        {
            double level = huber.Threshold * state.Scale;
            ReadOnlySpan<double> roots = state.Design.Weights.Roots;
            return PenaltySlope(share) - state.Kernels.DotClipped(state.Residual, -share, fittedChange, level, roots);
        }

        state.Residual.Span.CopyTo(trial);
        state.Kernels.AddScaled(-share, fittedChange, trial);
        state.Design.Loss.PseudoResidual(trial, state.Scale, state.Design.Weights.Roots, trial);
        return PenaltySlope(share) - state.Kernels.Dot(fittedChange, trial);
    }

    [MethodImpl(Jit.Hot)]
    private double PenaltySlope(double share)
    {
        double slope = 0;
        foreach ((int column, Complex change) in moves)
        {
            Complex value = state.Coefficients[column] + change.Times(share);
            slope += state.Penalty.Slope(column, state.Lambda, value, change, isStart: share == 0);
        }

        return slope;
    }

    private readonly record struct Point(double Share, double Slope);
}
