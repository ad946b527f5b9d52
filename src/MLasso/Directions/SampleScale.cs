using MathNet.Numerics.Statistics;

namespace MLasso.Arrays;

/// <summary>The size of a user's samples.</summary>
/// <param name="Unit">The modulus of a typical one.</param>
/// <param name="Zeros">The share that are exactly zero.</param>
internal readonly record struct SampleScale(double Unit, double Zeros)
{
    // Gaussian noise has its RMS modulus here. The median would not do: two equal sources can cancel on half of the sensors.
    private const double TypicalQuantile = 0.632;

    public static SampleScale Measure(Complex[,] samples, int[] sensors, bool robust)
    {
        var moduli = new List<double>(samples.Length);
        foreach (int m in sensors)
        {
            for (int t = 0; t < samples.GetLength(1); t++)
            {
                if (Complex.IsFinite(samples[m, t]))
                {
                    moduli.Add(Math.Min(samples[m, t].Magnitude, double.MaxValue / 4));
                }
            }
        }

        int zeros = moduli.RemoveAll(modulus => modulus == 0);
        if (moduli.Count == 0)
        {
            return new(1, 1);
        }

        double largest = moduli.Max();
        double unit = robust
            ? ArrayStatistics.OrderStatisticInplace([.. moduli], (int)Math.Ceiling(TypicalQuantile * moduli.Count))
            : largest * Math.Sqrt(moduli.Average(modulus => modulus / largest * (modulus / largest)));
        return new(unit, (double)zeros / (zeros + moduli.Count));
    }
}
