namespace MLasso.Arrays;

/// <summary>
/// What the M-Lasso is given. One snapshot goes in as it is. Several give way to their leading components,
/// once the faults that stand out before any source is fitted have been taken out.
/// </summary>
internal sealed class LassoInput
{
    /// <param name="screen">The screen of a fit with no sources.</param>
    public LassoInput(FaultScreen screen)
    {
        Capture capture = screen.Fit.Capture;
        (Sensors, Components) = capture.Snapshots == 1
            ? (capture.UsableSensors, [capture.Values.Column(0)])
            : (capture.UsableSensors.Except(screen.Channels).ToArray(), Covariance.LeadingComponents(ResidualScan.PseudoResidual(screen.Fit), capture.Snapshots));
    }

    /// <summary>The rows to fit.</summary>
    public int[] Sensors { get; }

    public List<Complex[]> Components { get; }
}
