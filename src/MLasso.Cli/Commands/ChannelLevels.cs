using MLasso.Cli.Plots;

namespace MLasso.Cli.Commands;

/// <summary>The RMS level of each channel of a recording that comes in blocks. A missing sample counts as silence.</summary>
internal sealed class ChannelLevels(int channels)
{
    private readonly double[] energies = new double[channels];
    private long frames;

    /// <summary>Takes in a block of channels × frames, and hands it on.</summary>
    public double[,] Add(double[,] block)
    {
        frames += block.GetLength(1);
        for (int m = 0; m < energies.Length; m++)
        {
            for (int n = 0; n < block.GetLength(1); n++)
            {
                double sample = block[m, n];
                energies[m] += double.IsFinite(sample) ? sample * sample : 0;
            }
        }

        return block;
    }

    public double[] InDecibels() => Array.ConvertAll(energies, energy => Decibels.Of(Math.Sqrt(energy / frames)));
}
