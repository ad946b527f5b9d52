using System.Runtime.CompilerServices;
using MLasso.Kernels;
using MLasso.Numerics;
using MLasso.Problems;

namespace MLasso.Solving;

/// <summary>How far an iterate is from the estimating equations. Every algorithm is judged by this alone.</summary>
/// <param name="Violation">The largest relative miss over every column and the scale.</param>
/// <param name="OutsiderViolates">Whether a column outside the working set misses at all.</param>
internal readonly record struct Certificate(double Violation, bool OutsiderViolates)
{
    /// <summary>Judges the iterate from a freshly computed residual.</summary>
    [MethodImpl(Jit.Hot)]
    public static Certificate Of(SolverState state, Screen screen)
    {
        state.RefreshResidual();
        state.CorrelateWorkingSet();
        double scaleMiss = Math.Abs(state.ScaleRatio() - 1);
        double insideMiss = WorstMiss(state, state.WorkingSet.Columns, rounding: 0);
        double outsideMiss = WorstMiss(state, screen.CorrelateOutsiders(), rounding: 0);
        double violation = Math.Max(Math.Max(scaleMiss, insideMiss), outsideMiss);
        return new Certificate(violation, OutsiderViolates: outsideMiss > 0);
    }

    /// <summary>The largest relative miss in the working set that an iteration could still shrink.</summary>
    public static double WorkingSetMiss(SolverState state)
    {
        state.CorrelateWorkingSet();
        return WorstMiss(state, state.WorkingSet.Columns, Rounding(state));
    }

    /// <summary>The largest relative miss among these columns, passing over any whose miss is within <paramref name="rounding"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public static double WorstMiss(SolverState state, ReadOnlySpan<int> columns, double rounding)
    {
        double worst = 0;
        foreach (int j in columns)
        {
            double miss = state.Penalty.Miss(j, UserPull(state, j), state.Coefficients[j], state.Level(j));

            // Written so that a NaN is never passed over.
            if (!(miss <= rounding))
            {
                worst = Math.Max(worst, miss / MissUnit(state, j));
            }
        }

        return worst;
    }

    /// <summary>⟨φⱼ, r_ψ⟩ − γβⱼ for the column as the user's equations have it, centred or not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex UserPull(SolverState state, int j)
    {
        Complex pull = state.Pull(j);
        return state.Design.Scaling.Shifts is ColumnShift[] shifts
            ? shifts[j].Apply(pull, state.Correlations[^1])
            : pull;
    }

    /// <summary>What a column's miss is measured against: its penalty, or ‖φⱼ‖·‖r_ψ‖ if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MissUnit(SolverState state, int j)
    {
        double level = state.Level(j);
        if (level > 0)
        {
            return level;
        }

        return Math.Sqrt(state.Energy) * state.Design.Scaling.Shift(j).Norm;
    }

    /// <summary>The rounding error in a correlation, ε(2‖r_ψ‖ + ‖β‖): no iteration can shrink a miss that is this small.</summary>
    public static double Rounding(SolverState state) =>
        Scalars.Epsilon * ((2 * Math.Sqrt(state.Energy)) + state.CoefficientNorm());
}
