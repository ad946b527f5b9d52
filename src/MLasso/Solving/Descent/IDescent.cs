namespace MLasso.Solving.Descent;

/// <summary>Improves the coefficients on the working set, at the state's λ and σ. That problem is convex. Near the answer, σ may move too.</summary>
internal interface IDescent
{
    /// <summary>
    /// Takes one step, and returns about the largest relative miss that rounding does not explain.
    /// A column that misses by much less than <paramref name="target"/> is not made to enter.
    /// </summary>
    double Step(double target);
}
