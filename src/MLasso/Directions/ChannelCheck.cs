using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using MLasso.Solving;

namespace MLasso.Arrays;

/// <summary>
/// Judges a sensor over many snapshots. A fault must be both too clear for chance and large enough to matter,
/// or a long capture would condemn every real sensor for its calibration.
/// </summary>
internal static class ChannelCheck
{
    private const double FalseAlarmRate = 5e-4;
    private const double LeastNoiseRatio = 2.5;
    private const double LeastGainError = 0.4;

    // In noise variances. Samples beyond it say nothing about the gain.
    private const double BurstPower = 12;

    /// <summary>Roughly the nats that a faulty sensor costs the fit, or 0 for a healthy one.</summary>
    /// <param name="samples">Its samples.</param>
    /// <param name="variance">σ², from the other sensors.</param>
    /// <param name="freedom">The degrees of freedom behind σ².</param>
    public static double Severity(IncludedSample[] samples, double variance, double freedom) =>
        Math.Max(ExcessNoise(samples, variance, freedom), WrongGain(samples, variance, freedom));

    /// <summary>Tests the median influence, which bursts do not move.</summary>
    private static double ExcessNoise(IncludedSample[] samples, double variance, double freedom)
    {
        int majority = (samples.Length / 2) + 1, rank = samples.Length - majority + 1;
        double median = ArrayStatistics.OrderStatisticInplace(Array.ConvertAll(samples, sample => sample.Influence), rank) / variance;
        double ratio = median / Math.Log(2);
        return ratio > LeastNoiseRatio && Beta.CDF(majority, rank, Chance(median, freedom)) < FalseAlarmRate ? samples.Length * (ratio - 1) : 0;
    }

    /// <summary>Regresses the residual on the fitted value, which finds a dead or flipped sensor even where the signal is weak.</summary>
    private static double WrongGain(IncludedSample[] samples, double variance, double freedom)
    {
        Complex product = 0;
        double energy = 0, spread = 0;
        foreach (IncludedSample sample in samples.Where(sample => sample.Influence < BurstPower * variance))
        {
            product += Complex.Conjugate(sample.Fitted) * sample.Residual;
            energy += sample.Fitted.Square();
            spread += sample.Fitted.Square() * sample.ResidualShare;
        }

        double nats = product.Square() / (variance * spread);
        return product.Magnitude > LeastGainError * energy && Chance(nats, freedom) < FalseAlarmRate ? nats : 0;
    }

    /// <summary>The chance that complex Gaussian noise exceeds this many estimated variances.</summary>
    private static double Chance(double ratio, double freedom) => Math.Pow(1 + (ratio / freedom), -freedom);
}
