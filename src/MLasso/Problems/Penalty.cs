using System.Runtime.CompilerServices;
using MLasso.Numerics;

namespace MLasso.Problems;

/// <summary>
/// The penalty Σ λfⱼ|βⱼ| + ½γⱼ|βⱼ|² on the stored columns, and all that the solver needs to know of its shape.
/// A column's <i>level</i> is λfⱼ, and the <i>pull</i> on it is ⟨φⱼ, r_ψ⟩ − γⱼβⱼ.
/// </summary>
/// <param name="factors">fⱼ, with the column's scaling folded in.</param>
/// <param name="ridges">γⱼ, likewise.</param>
/// <param name="nonNegative">Whether each coefficient is held at or above 0, or null if none is.</param>
internal sealed class Penalty(double[] factors, double[] ridges, bool[]? nonNegative)
{
    /// <summary>fⱼ for each column.</summary>
    public ReadOnlySpan<double> Factors => factors;

    /// <summary>A penalty under which, from λmax up, exactly the columns that are free are fitted, with no ridge term.</summary>
    public Penalty Freeing(Func<int, bool> isFree) =>
        new(
            [.. Enumerable.Range(0, factors.Length).Select(j => isFree(j) ? 0.0 : 1)],
            new double[factors.Length],
            nonNegative
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNonNegative(int j) => nonNegative is not null && nonNegative[j];

    /// <summary>A coefficient, or a pull on one that is at zero, with any part that is not allowed taken away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Allowed(int j, Complex value) => IsNonNegative(j) && value.Real < 0 ? Complex.Zero : value;

    /// <summary>Whether a pull is strong enough to move a coefficient from zero: |pull| > level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Admits(Complex pull, double level) => pull.Square() > level * level;

    /// <summary>The miss in pull = level · sign(β) where β ≠ 0, and in |pull| ≤ level where β = 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Miss(int j, Complex pull, Complex coefficient, double level)
    {
        if (!coefficient.IsZero())
        {
            return (pull - coefficient.Sign().Times(level)).Modulus();
        }

        return Allowed(j, pull).Square() <= level * level ? 0 : pull.Modulus() - level;
    }

    /// <summary>The β that minimises ½·stiffness·|β|² − Re⟨β, force⟩ + level·|β|: sign(force) · max(|force| − level, 0) / stiffness.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Minimiser(Complex force, double level, double stiffness)
    {
        if (!Admits(force, level))
        {
            return Complex.Zero;
        }

        if (force.Imaginary == 0)
        {
            return (force.Real - Math.CopySign(level, force.Real)) * (1 / stiffness);
        }

        // A sweep waits for each result. In this form of 1 − level/|force|, the root and the quotient run side by side.
        double square = force.Square();
        double keptShare = double.MultiplyAddEstimate(-level / square, Math.Sqrt(square), 1);
        return force.Times(1 / stiffness).Times(double.MaxNative(keptShare, 0));
    }

    /// <summary>The second derivative of level·|β| across the sign of β. Along the sign there is none.</summary>
    public static double CurvatureAcross(Complex coefficient, double level) =>
        level == 0 ? 0 : level / coefficient.Modulus();

    /// <summary>λfⱼ. It is 0 for an unpenalised column even at infinite λ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Level(int j, double lambda)
    {
        double factor = factors[j];
        return factor == 0 ? 0 : lambda * factor;
    }

    /// <summary>γⱼ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Ridge(int j) => ridges[j];

    /// <summary>⟨φⱼ, r_ψ⟩ − γⱼβⱼ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Pull(int j, Complex correlation, Complex coefficient) => correlation - coefficient.Times(ridges[j]);

    /// <summary>The λ below which this pull moves a penalised column from zero: |pull| / fⱼ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double EntryLambda(int j, Complex pull) => Allowed(j, pull).Modulus() / factors[j];

    /// <summary>The slope of column j's penalty at <paramref name="value"/>, on a move in the direction <paramref name="change"/>.</summary>
    /// <param name="j">The column.</param>
    /// <param name="lambda">λ.</param>
    /// <param name="value">βⱼ at this point of the move.</param>
    /// <param name="change">The whole move.</param>
    /// <param name="isStart">|β| has a corner at zero. A coefficient there is leaving it at the start, and arriving anywhere else.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Slope(int j, double lambda, Complex value, Complex change, bool isStart)
    {
        double outward;
        if (value.IsZero())
        {
            outward = isStart ? change.Modulus() : -change.Modulus();
        }
        else
        {
            outward = change.Along(value.Sign());
        }

        return (Level(j, lambda) * outward) + (ridges[j] * change.Along(value));
    }
}
