using MLasso.Kernels;

namespace MLasso.Arrays;

/// <summary>Takes starting points to the nearest best fit: under Student noise, or by least squares if not robust.</summary>
internal sealed class Refiner
{
    // Before anything is fitted, only samples well above this many typical powers are suspect.
    private const double FreshSpread = 4;

    private readonly bool _robust;
    private readonly Effort _effort;
    private readonly double[] _freshWeights;

    public Refiner(Manifold manifold, Capture capture, bool robust, CancellationToken cancellationToken)
    {
        (Manifold, Capture, _robust, _effort) = (manifold, capture, robust, Effort.Search(capture, cancellationToken));
        _freshWeights = [.. capture.Mask];
        double[] powers = new WaveFit(manifold, capture, [], capture.Mask, 1).Powers;
        for (int t = 0; robust && t < capture.Snapshots; t++)
        {
            WaveKernels.TailWeights(capture.Slice(capture.Mask, t), capture.Slice(powers, t), FreshSpread * capture.Loudness[t], capture.Slice(_freshWeights, t));
        }
    }

    public Manifold Manifold { get; }

    public Capture Capture { get; }

    /// <summary>Differences in cost below this many nats are only differences in convergence.</summary>
    public double Precision => 3 * _effort.Tolerance;

    /// <summary>Refines with no opinion yet on which samples are bad.</summary>
    public WaveFit Fresh(double[] coordinates) => Refine(new(Manifold, Capture, coordinates, [.. _freshWeights], 0.25));

    /// <summary>Refines from the weights of another fit.</summary>
    public WaveFit From(WaveFit parent, double[] coordinates) => Refine(new(Manifold, Capture, coordinates, [.. parent.Weights], parent.Variance));

    public Explanation Explain(WaveFit fit) => new(fit, _robust, _effort);

    private WaveFit Refine(WaveFit fit)
    {
        double freedom = Capture.Freedom(fit.Count);
        _ = _robust ? StudentNoise.Refine(fit, Capture.Mask, freedom, _effort) : GaussianNoise.Refine(fit, freedom, _effort);
        return fit;
    }
}
