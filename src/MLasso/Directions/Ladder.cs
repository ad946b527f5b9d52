namespace MLasso.Arrays;

/// <summary>The best explanation so far for each number of sources, and the evidence for each number.</summary>
internal sealed class Ladder(int ceiling, double falseAlarmRate)
{
    private readonly Explanation?[] _rungs = new Explanation?[ceiling + 1];

    // The gain of each rung over the one below, kept until either changes.
    private readonly (Explanation? Lower, Explanation? Upper, double Nats)[] _gains = new (Explanation?, Explanation?, double)[ceiling + 1];

    public int Ceiling => ceiling;

    public Explanation? this[int count]
    {
        get => _rungs[count];
        set => _rungs[count] = value;
    }

    /// <summary>The count with the most evidence, when each source was sought along the given arc.</summary>
    public int BestCount(double arc)
    {
        double[] evidence = Evidence(arc);
        return Array.IndexOf(evidence, evidence.Max());
    }

    /// <summary>
    /// For each count, Σ ln(false-alarm rate/chance) over its sources, less a constant. A sum lets a clear source carry
    /// earlier ones that it was hiding. It is −∞ for a count that is not linked to the highest one found.
    /// </summary>
    public double[] Evidence(double arc)
    {
        var evidence = new double[_rungs.Length];
        Array.Fill(evidence, double.NegativeInfinity);
        int count = Array.FindLastIndex(_rungs, rung => rung is not null);
        for (evidence[count] = 0; count > 0 && _rungs[count - 1] is not null; count--)
        {
            evidence[count - 1] = evidence[count] + LogChance(count, arc) - Math.Log(falseAlarmRate);
        }

        return evidence;
    }

    private double LogChance(int count, double arc)
    {
        Explanation lower = _rungs[count - 1]!, upper = _rungs[count]!;
        if (_gains[count].Lower != lower || _gains[count].Upper != upper)
        {
            _gains[count] = (lower, upper, upper.GainOver(lower));
        }

        return Detection.LogChance(_gains[count].Nats, upper.Search.Capture.UsableSnapshots, upper.Screen.Freedom(lower.Count), arc);
    }
}
