using MathNet.Numerics.Distributions;

namespace MLasso.Arrays;

/// <summary>Sorts samples into healthy and faulty, and fits the healthy ones by least squares.</summary>
internal sealed class FaultScreen
{
    // In spreads. Generous, so that no fault hides another; the healthy samples that it catches are let back in.
    private const double SuspectPower = 9;
    private const int MostRounds = 8;

    // A channel is faulty if its noise is surely at least this many times the others'.
    private const double ChannelPowerRatio = 2.5;
    private const double ChannelFalseAlarmRate = 1e-3;

    // 1 + Euler's constant: what a Gaussian sample costs beyond ln |r|² when its variance is the channel's own.
    private const double ChannelSampleCost = 1.5772;

    private readonly Capture _capture;
    private readonly Effort _effort;
    private readonly HashSet<int> _cleared = [];
    private int _channelSamples;

    /// <summary>Screens from a Student fit, or, without <paramref name="robust"/>, trusts every sample.</summary>
    public FaultScreen(WaveFit start, bool robust, Effort effort)
    {
        (_capture, _effort, Fit) = (start.Capture, effort, start);
        if (!robust)
        {
            return;
        }

        double[] weights = [.. _capture.Mask];
        SetAside(weights, start.Powers, SuspectPower * 2 * start.Variance);
        Fit = new(start.Manifold, _capture, [.. start.Coordinates], weights, 2 * start.Variance / StudentNoise.GaussianSpread);
        for (int round = 0; ; round++)
        {
            GaussianNoise.Refine(Fit, Freedom(Fit.Count), _effort);
            if (round == MostRounds || !Review())
            {
                break;
            }

            Fit = new(Fit.Manifold, _capture, Fit.Coordinates, Fit.Weights, Fit.Variance);
        }
    }

    /// <summary>The least-squares fit, with weight 0 on every fault.</summary>
    public WaveFit Fit { get; }

    /// <summary>The sensors whose samples are all set aside, where there are several snapshots.</summary>
    public List<int> Channels { get; } = [];

    /// <summary>The single samples set aside, by <see cref="Capture.Index"/>.</summary>
    public List<int> Outliers { get; } = [];

    /// <summary>Faults may take at most half of the freedom, or they could be the healthy ones.</summary>
    private int Room => (int)(_capture.Freedom(Fit.Count) / 2) - _channelSamples - Outliers.Count;

    /// <summary>The degrees of freedom in the healthy samples, with the given number of sources.</summary>
    public double Freedom(int sources) => _capture.Freedom(sources) - _channelSamples - Outliers.Count;

    /// <summary>−ln of the likelihood of all samples, counting the freedom of the given number of sources.</summary>
    public double Cost(int sources)
    {
        double cost = GaussianNoise.Cost(Fit.WeightedPower, Freedom(sources)) + ChannelCost() + Fit.PriorCost;
        foreach (int sample in Outliers)
        {
            cost += GaussianNoise.FaultCost(Fit.Powers[sample], Fit.Variance);
        }

        return cost;
    }

    /// <summary>The faulty channels' part of the cost. Each pays the prior once.</summary>
    public double ChannelCost()
    {
        double cost = (Channels.Count * GaussianNoise.FaultPrior) + (_channelSamples * ChannelSampleCost);
        foreach (int m in Channels)
        {
            cost += SamplesOf(m).Sum(sample => Math.Log(Fit.Powers[sample] + Fit.Variance));
        }

        return cost;
    }

    public IEnumerable<int> SamplesOf(int sensor) =>
        Enumerable.Range(0, _capture.Snapshots).Select(t => _capture.Index(sensor, t)).Where(sample => _capture.Mask[sample] > 0);

    /// <summary>Makes one kind of change, the most pressing, and returns whether there was any.</summary>
    private bool Review()
    {
        double[] influence = Influence();
        return (_capture.Snapshots > 1 && DropChannels(influence)) | Readmit(influence) || DropSamples(influence);
    }

    /// <summary>For each sample, what including it adds to the sum of squares. For a healthy one it has mean σ², in the fit or out.</summary>
    private double[] Influence()
    {
        double[] influence = Fit.Leverages();
        for (int i = 0; i < influence.Length; i++)
        {
            influence[i] = _capture.Mask[i] * Fit.Powers[i] / (Fit.Weights[i] > 0 ? Math.Max(1 - influence[i], 0.01) : 1 + influence[i]);
        }

        return influence;
    }

    /// <summary>Lets back as many of the mildest outliers as gives the lowest cost.</summary>
    private bool Readmit(double[] influence)
    {
        Outliers.Sort((a, b) => influence[b].CompareTo(influence[a]));
        double power = Fit.WeightedPower, freedom = Freedom(Fit.Count), saved = 0, lowest = GaussianNoise.Cost(power, freedom);
        int keep = Outliers.Count;
        for (int i = Outliers.Count - 1; i >= 0; i--)
        {
            power += influence[Outliers[i]];
            saved += GaussianNoise.FaultCost(influence[Outliers[i]], Fit.Variance);
            double cost = GaussianNoise.Cost(power, ++freedom) - saved;
            (lowest, keep) = cost < lowest ? (cost, i) : (lowest, keep);
        }

        bool changed = keep < Outliers.Count;
        foreach (int sample in Outliers[keep..])
        {
            Fit.Weights[sample] = 1;
            _cleared.Add(sample);
        }

        Outliers.RemoveRange(keep, Outliers.Count - keep);
        return changed;
    }

    /// <summary>Sets aside each snapshot's worst sample if that lowers the cost. This finds faults that the fit had bent towards.</summary>
    private bool DropSamples(double[] influence)
    {
        double power = Fit.WeightedPower, freedom = Freedom(Fit.Count), present = GaussianNoise.Cost(power, freedom);
        int before = Outliers.Count;
        for (int t = 0; t < _capture.Snapshots && Room > 0; t++)
        {
            int worst = -1;
            foreach (int m in _capture.UsableSensors)
            {
                int sample = _capture.Index(m, t);
                worst = Fit.Weights[sample] > 0 && (worst < 0 || influence[sample] > influence[worst]) ? sample : worst;
            }

            if (worst >= 0 && influence[worst] > Fit.Variance && !_cleared.Contains(worst)
                && GaussianNoise.Cost(Math.Max(power - influence[worst], 0), freedom - 1) + GaussianNoise.FaultCost(influence[worst], Fit.Variance) < present)
            {
                Fit.Weights[worst] = 0;
                Outliers.Add(worst);
            }
        }

        return Outliers.Count > before;
    }

    /// <summary>Sets aside the channels in which most samples are too large for noise.</summary>
    private bool DropChannels(double[] influence)
    {
        int before = Channels.Count;
        double power = Fit.WeightedPower, freedom = Freedom(Fit.Count);
        foreach (int m in _capture.UsableSensors.Except(Channels).ToArray())
        {
            int[] samples = [.. SamplesOf(m)];
            double ownPower = samples.Sum(sample => Fit.Weights[sample] * Fit.Powers[sample]), ownCount = samples.Sum(sample => Fit.Weights[sample]);
            double variance = Math.Max((power - ownPower) / Math.Max(freedom - ownCount, freedom / 2), Capture.SmallestVariance);
            if (ownCount <= Room && MostlyExceed([.. samples.Select(sample => influence[sample] / variance)], freedom))
            {
                Channels.Add(m);
                _channelSamples += samples.Length;
                Array.ForEach(samples, sample => Fit.Weights[sample] = 0);
                Outliers.RemoveAll(sample => _capture.Locate(sample).Sensor == m);
            }
        }

        return Channels.Count > before;
    }

    /// <summary>Whether the median of these ratios to σ² is both well above that of noise, ln 2, and too high for chance.</summary>
    private static bool MostlyExceed(double[] ratios, double freedom)
    {
        int majority = (ratios.Length / 2) + 1;
        double median = MathNet.Numerics.Statistics.ArrayStatistics.OrderStatisticInplace(ratios, ratios.Length - majority + 1);
        return median > ChannelPowerRatio * Math.Log(2)
            && Beta.CDF(majority, ratios.Length - majority + 1, Math.Pow(1 + (median / freedom), -freedom)) < ChannelFalseAlarmRate;
    }

    /// <summary>Sets aside the samples above a level, largest first, while there is room.</summary>
    private void SetAside(double[] weights, double[] powers, double level)
    {
        int room = Room;
        for (int sample = 0; sample < powers.Length; sample++)
        {
            if (weights[sample] * powers[sample] > level)
            {
                Outliers.Add(sample);
            }
        }

        if (Outliers.Count > room)
        {
            Outliers.Sort((a, b) => powers[b].CompareTo(powers[a]));
            Outliers.RemoveRange(room, Outliers.Count - room);
        }

        foreach (int sample in Outliers)
        {
            weights[sample] = 0;
        }
    }
}
