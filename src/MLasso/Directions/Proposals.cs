namespace MLasso.Arrays;

/// <summary>Starting points one source away from a fit.</summary>
internal sealed class Proposals(Manifold manifold, SearchGrid grid)
{
    private const int MostPeaks = 2;
    private const double RivalPeakShare = 0.6;
    private const double SplitBeamwidths = 0.25;

    /// <summary>A new source at each of the residual's highest peaks, and the source beside the highest split in two.</summary>
    public List<double[]> More(WaveFit fit)
    {
        List<Peak> peaks = ResidualScan.Peaks(fit, grid);
        List<double[]> starts = [.. peaks.Take(MostPeaks).Where(peak => peak.Height >= RivalPeakShare * peaks[0].Height).Select(peak => (double[])[.. fit.Coordinates, peak.Coordinate])];
        if (fit.Count > 0 && peaks.Count > 0)
        {
            int nearest = Enumerable.Range(0, fit.Count).MinBy(k => Distance(fit.Coordinates[k], peaks[0].Coordinate));
            double centre = fit.Coordinates[nearest], half = SplitBeamwidths * manifold.Beamwidth;
            if (Distance(centre, peaks[0].Coordinate) < 1.5)
            {
                starts.Add([.. Without(fit, nearest), manifold.Confine(centre - half), manifold.Confine(centre + half)]);
            }
        }

        return starts;
    }

    /// <summary>The weakest source dropped, and the closest two merged if they share a beam.</summary>
    public List<double[]> Fewer(WaveFit fit)
    {
        int weakest = Enumerable.Range(0, fit.Count).MinBy(fit.Magnitude);
        (int first, int second, double distance) = ClosestPair(fit.Coordinates);
        List<double[]> starts = [Without(fit, weakest)];
        if (distance < 1 && weakest != first && weakest != second)
        {
            double[] merged = Without(fit, second);
            merged[first] = manifold.Confine(merged[first] + (manifold.Offset(merged[first], fit.Coordinates[second]) * Share(fit.Magnitude(second), fit.Magnitude(first))));
            starts.Add(merged);
        }

        return starts;
    }

    private static double Share(double part, double rest) => part > 0 ? part / (part + rest) : 0;

    private static double[] Without(WaveFit fit, int source) => [.. fit.Coordinates.AsSpan(0, source), .. fit.Coordinates.AsSpan(source + 1)];

    private (int First, int Second, double Distance) ClosestPair(double[] coordinates)
    {
        (int First, int Second, double Distance) closest = (0, 0, double.PositiveInfinity);
        for (int second = 1; second < coordinates.Length; second++)
        {
            for (int first = 0; first < second; first++)
            {
                double distance = Distance(coordinates[first], coordinates[second]);
                closest = distance < closest.Distance ? (first, second, distance) : closest;
            }
        }

        return closest;
    }

    /// <summary>In beamwidths.</summary>
    private double Distance(double a, double b) => Math.Abs(manifold.Offset(a, b)) / manifold.Beamwidth;
}
