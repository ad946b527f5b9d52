using System.Runtime.CompilerServices;
using MLasso.Kernels;
using MLasso.Numerics;
using MLasso.Problems;

namespace MLasso.Solving.Descent;

/// <summary>
/// One sweep of βⱼ ← S(Lβⱼ + ⟨φⱼ, r_ψ⟩, λfⱼ) / (L + γⱼ), where L is the steepest slope of ψ: 1 for least squares and Huber.
/// </summary>
/// <param name="state">The iterate.</param>
/// <param name="clipEachColumn">
/// Whether to refresh r_ψ after each column, as the paper does. Holding the clipped-off part r − r_ψ/L still for a whole
/// sweep descends too, and saves a square root per row and column.
/// </param>
internal sealed class CoordinateDescent(SolverState state, bool clipEachColumn) : IDescent
{
    // A column enters only if it misses by this share of the target, so that a copy of one in the support does not
    // enter on rounding alone.
    private const double EntryMargin = 0.1;

    private const int None = -1;

    [MethodImpl(Jit.Hot)]
    public double Step(double target)
    {
        if (clipEachColumn)
        {
            return Sweep(target);
        }

        // During the sweep the residual's vector holds the clipped-off part alone, and r_ψ takes the changes.
        double slope = state.Design.Loss.SteepestSlope;
        state.Kernels.AddScaled(-1 / slope, state.PseudoResidual, state.Residual);
        double worstMiss = Sweep(target);
        state.Kernels.AddScaled(1 / slope, state.PseudoResidual, state.Residual);
        state.UpdatePseudoResidual();
        return worstMiss;
    }

    [MethodImpl(Jit.Hot)]
    private double Sweep(double target)
    {
        DesignMatrix matrix = state.Matrix;
        Complex[] coefficients = state.Coefficients;
        Span<double> pseudoResidual = state.PseudoResidual;
        double slope = state.Design.Loss.SteepestSlope;
        double rounding = Certificate.Rounding(state);
        double entryFactor = 1 + (EntryMargin * target);
        double worstSquare = 0;

        // A column's change reaches r_ψ in the same loop that correlates the next column.
        int changed = None;
        Complex change = Complex.Zero;
        foreach (int j in state.WorkingSet.Columns)
        {
            Complex correlation =
                changed == None
                    ? matrix.Correlate(j, pseudoResidual)
                    : matrix.AddThenCorrelate(changed, change, pseudoResidual, j);
            changed = None;
            Complex old = coefficients[j];
            Complex force = state.Penalty.Allowed(j, old.Times(slope) + correlation);
            double level = state.Level(j);
            if (old.IsZero() && !Penalty.Admits(force, level * entryFactor))
            {
                continue;
            }

            double stiffness = slope + state.Penalty.Ridge(j);
            Complex value = Penalty.Minimiser(force, level, stiffness);
            coefficients[j] = value;
            Complex fall = old - value;
            if (clipEachColumn)
            {
                matrix.AddColumn(j, fall, state.Residual);
                state.UpdatePseudoResidual();
            }
            else
            {
                changed = j;
                change = fall.Times(slope);
            }

            // The step times the stiffness is what the column missed by before it.
            Complex miss = fall.Times(stiffness);
            if (miss.Square() > rounding * rounding)
            {
                worstSquare = double.MaxNative(miss.Times(1 / Certificate.MissUnit(state, j)).Square(), worstSquare);
            }
        }

        if (changed != None)
        {
            matrix.AddColumn(changed, change, pseudoResidual);
        }

        return Math.Sqrt(worstSquare);
    }
}
