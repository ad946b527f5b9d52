namespace MLasso;

/// <summary>The penalties on a path: equal steps of log λ down from λmax, or the user's own list.</summary>
public sealed record PathOptions
{
    /// <summary>The number of penalties.</summary>
    public int Count { get; init; } = 100;

    /// <summary>The last penalty as a share of λmax. Null, the default, is 1e-4 with more rows than columns and 0.01 otherwise.</summary>
    public double? MinRatio { get; init; }

    /// <summary>Penalties to use instead, in any order. The path has one fit for each, largest first.</summary>
    public IReadOnlyList<double>? Lambdas { get; init; }
}
