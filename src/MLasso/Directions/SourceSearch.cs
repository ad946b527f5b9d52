namespace MLasso.Arrays;

/// <summary>
/// Keeps the best explanation found for each number of sources, and improves them from one another:
/// an explanation that is new is tried with a source more and with a source fewer, until none changes.
/// </summary>
internal sealed class SourceSearch
{
    private const int MostSourcesUnasked = 64;

    // Equal sources hide each other, so the search looks this many counts past the last significant one.
    private const int LookAhead = 2;

    // Counts this many nats less likely than the best are not worth a look below.
    private const double HopelessEvidence = 8;

    // How far a unit response travels over the two beamwidths around a source.
    private const double LocalArc = 3.6;

    private readonly SearchGrid _grid;
    private readonly Proposals _proposals;
    private readonly DoaOptions _options;
    private readonly Effort _effort;
    private readonly Level?[] _levels;

    public SourceSearch(Manifold manifold, SearchGrid grid, Capture capture, DoaOptions options, CancellationToken cancellationToken)
    {
        (_grid, _options, _effort, _proposals) = (grid, options, Effort.Search(capture, cancellationToken), new(manifold, grid));
        _levels = new Level?[1 + Math.Min(capture.MostSources, options.SourceCount + 1 ?? MostSourcesUnasked)];
        Offer(new(manifold, capture, [], [.. capture.Mask], 0.5));
    }

    /// <summary>The most sources that the search considers.</summary>
    public int Ceiling => _levels.Length - 1;

    /// <summary>The number of sources that pass the test over the whole view.</summary>
    public int SignificantCount => BestCount(Evidence(WholeArc));

    /// <summary>
    /// The number of sources to fit together. A user's count vouches for a source, so it need only pass the test at its own place.
    /// That still keeps a true source from being split in two to make up the number.
    /// </summary>
    public int FittedCount => _options.SourceCount is int wanted ? Math.Min(wanted, BestCount(Evidence(Math.Min(LocalArc, WholeArc)))) : SignificantCount;

    private double WholeArc => this[0].Search.Manifold.Speed * _grid.Step * _grid.Count;

    public Explanation this[int count] => _levels[count]!.Best;

    /// <summary>Searches from the M-Lasso's candidates, heaviest first.</summary>
    public void Run(IReadOnlyList<Peak> candidates)
    {
        Try(this[0].Search, [.. candidates.Take(_options.SourceCount ?? Ceiling).Select(candidate => candidate.Coordinate)]);

        // Each move needs an improvement before it, so the limit is only a guard.
        for (int moves = 0; moves < 40 * _levels.Length && (Shrink() || Grow()); moves++)
        {
        }
    }

    private bool Shrink()
    {
        double[] evidence = Evidence(WholeArc);
        int best = Math.Min(BestCount(evidence), _options.SourceCount ?? Ceiling);
        for (int count = Ceiling; count > 0; count--)
        {
            if (_levels[count] is { Shrunk: false } level && (count >= best || evidence[count] > evidence[best] - HopelessEvidence))
            {
                level.Shrunk = true;
                _proposals.Fewer(level.Best.Search).ForEach(start => Try(level.Best.Search, start));
                return true;
            }
        }

        return false;
    }

    private bool Grow()
    {
        int best = Math.Min(SignificantCount, _options.SourceCount ?? Ceiling);
        int end = _options.SourceCount is null ? Math.Min(best + LookAhead, Ceiling) : Ceiling;
        for (int count = Math.Max(best - 1, 0); count < end; count++)
        {
            if (_levels[count] is { Grown: false } level)
            {
                level.Grown = true;
                _proposals.More(level.Best.Search).ForEach(start => Try(level.Best.Search, start));
                return true;
            }
        }

        return false;
    }

    private void Try(WaveFit parent, double[] coordinates)
    {
        if (coordinates.Length > 0)
        {
            Offer(new(parent.Manifold, parent.Capture, coordinates, [.. parent.Weights], parent.Variance));
        }
    }

    private void Offer(WaveFit fit)
    {
        double freedom = fit.Capture.Freedom(fit.Count);
        _ = _options.IsRobust ? StudentNoise.Refine(fit, fit.Capture.Mask, freedom, _effort) : GaussianNoise.Refine(fit, freedom, _effort);
        Explanation? rival = _levels[fit.Count]?.Best;
        if (rival is not null && Repeats(fit, rival.Search))
        {
            return;
        }

        var explanation = new Explanation(fit, _options.IsRobust, _effort);
        if (rival is null || explanation.Cost < rival.Cost - (3 * _effort.Tolerance))
        {
            _levels[fit.Count] = new(explanation);
        }
    }

    /// <summary>Whether a fit has merely arrived where an earlier one is.</summary>
    private static bool Repeats(WaveFit fit, WaveFit earlier) =>
        fit.Variance > 0.98 * earlier.Variance
        && fit.Coordinates.All(a => earlier.Coordinates.Any(b => Math.Abs(fit.Manifold.Offset(a, b)) < 0.03 * fit.Manifold.Beamwidth));

    /// <summary>For each count, Σ ln(false-alarm rate/chance) over its sources, less a constant; −∞ for a count not linked to the highest.</summary>
    private double[] Evidence(double arc)
    {
        var evidence = new double[_levels.Length];
        Array.Fill(evidence, double.NegativeInfinity);
        int count = Array.FindLastIndex(_levels, level => level is not null);
        for (evidence[count] = 0; count > 0 && _levels[count - 1] is Level simpler; count--)
        {
            evidence[count - 1] = evidence[count] + _levels[count]!.LogChance(simpler.Best, arc) - Math.Log(_options.FalseAlarmRate);
        }

        return evidence;
    }

    private static int BestCount(double[] evidence) => Array.IndexOf(evidence, evidence.Max());

    private sealed class Level(Explanation best)
    {
        private (Explanation? Simpler, double Gain) _gain;

        public Explanation Best => best;

        public bool Grown { get; set; }

        public bool Shrunk { get; set; }

        public double LogChance(Explanation simpler, double arc)
        {
            if (_gain.Simpler != simpler)
            {
                _gain = (simpler, best.GainOver(simpler));
            }

            return Detection.LogChance(_gain.Gain, best.Search.Capture.UsableSnapshots, best.Screen.Freedom(simpler.Count), arc);
        }
    }
}
