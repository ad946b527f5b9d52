using MLasso.Kernels;
using MLasso.Solving;
using static System.FormattableString;

namespace MLasso.Arrays;

/// <summary>Turns a finished search into a result in the user's units.</summary>
internal sealed class Report
{
    private const int MostAnglesListed = 8;

    private readonly SourceSearch _search;
    private readonly SearchGrid _grid;
    private readonly Explanation _explanation;
    private readonly FinalFit _final;
    private readonly Manifold _manifold;
    private readonly Capture _capture;
    private readonly int? _wanted;

    public Report(SourceSearch search, SearchGrid grid, int? wanted, CancellationToken cancellationToken)
    {
        (_search, _grid, _wanted, _explanation) = (search, grid, wanted, search.Chosen);
        _final = _explanation.Finish(Effort.Final(cancellationToken));

        // A real wavefront is never quite plane, and an unresolved pair is the cheapest way to bend one. Its two amplitudes mean nothing.
        while (wanted is null && _final.UnresolvedPair() is (int first, int second))
        {
            _explanation = search.Merge(_explanation, first, second);
            _final = _explanation.Finish(Effort.Final(cancellationToken));
        }

        (_manifold, _capture) = (_final.Fit.Manifold, _final.Fit.Capture);
    }

    /// <summary>The result for samples too few to search.</summary>
    public static DoaResult Unsolved(Manifold manifold, Capture capture, string reason) => Describe(manifold, capture, [], [], [], 0, converged: false, [reason]);

    public DoaResult Build()
    {
        Source[] sources = [.. FittedSources().Concat(Extras((_wanted - _explanation.Count) ?? 0)).OrderBy(source => source.AngleDegrees)];
        SampleIndex[] outliers = [.. _explanation.Screen.Outliers.Select(_capture.Locate)];
        double noise = _final.NoiseVariance > 2 * Capture.SmallestVariance ? Math.Sqrt(_final.NoiseVariance) * _capture.Unit : 0;
        return Describe(_manifold, _capture, sources, _explanation.Screen.Channels, outliers, noise, _final.Converged, [.. Warnings(sources)]);
    }

    // Adding 0 turns a −0 into 0.
    private static string Degrees(double angle) => Invariant($"{Math.Round(angle, 2) + 0.0:F2}°");

    private static DoaResult Describe(Manifold manifold, Capture capture, Source[] sources, List<int> channels, SampleIndex[] outliers, double noise, bool converged, string[] warnings)
    {
        IEnumerable<int> mostlyBad = outliers.CountBy(sample => sample.Sensor).Where(pair => 2 * pair.Value > capture.PresentPerSensor[pair.Key]).Select(pair => pair.Key);
        int[] faulty = [.. channels.Concat(mostlyBad).Concat(manifold.Sensors.Where(m => capture.PresentPerSensor[m] == 0)).Order()];
        return new()
        {
            Sources = sources,
            FaultySensors = faulty,
            MissingSensors = capture.MissingSensors(),
            OutlierSamples = [.. outliers.Where(sample => !faulty.Contains(sample.Sensor)).OrderBy(sample => (sample.Sensor, sample.Snapshot))],
            MissingSamples = [.. capture.MissingSamples()],
            NoiseScale = noise,
            Converged = converged,
            Warnings = warnings,
        };
    }

    private IEnumerable<Source> FittedSources()
    {
        WaveFit fit = _final.Fit;
        List<int> doubtful = Doubtful();
        for (int k = 0; k < fit.Count; k++)
        {
            bool significant = !doubtful.Contains(k);
            IEnumerable<Complex> amplitudes = Enumerable.Range(0, _capture.Snapshots).Select(t => fit.Amplitudes[(t * fit.Count) + k]);
            yield return MakeSource(fit.Coordinates[k], _final.Errors[k], amplitudes, significant, significant ? Ambiguity.OtherAngles(_final, k, _grid) : []);
        }
    }

    /// <summary>The fitted sources that have no counterpart among the significant ones.</summary>
    private List<int> Doubtful()
    {
        Explanation significant = _search.Significant;
        if (significant.Count >= _final.Fit.Count)
        {
            return [];
        }

        List<int> doubtful = [.. Enumerable.Range(0, _final.Fit.Count)];
        foreach (double proven in significant.Search.Coordinates)
        {
            doubtful.Remove(doubtful.MinBy(k => _manifold.Beamwidths(proven, _final.Fit.Coordinates[k])));
        }

        return doubtful;
    }

    /// <summary>Makes up a given count from the highest peaks of the residual, leaving the fitted sources as they are.</summary>
    private IEnumerable<Source> Extras(int count)
    {
        if (count == 0)
        {
            yield break;
        }

        List<double> taken = [.. _final.Fit.Coordinates];
        List<Peak> peaks = ResidualScan.Peaks(_final.Fit, _grid);
        double Room(double coordinate) => taken.Select(other => _manifold.Beamwidths(other, coordinate)).Append(double.MaxValue).Min();
        for (int extra = 0; extra < count; extra++)
        {
            // With no peak left, the emptiest direction will do.
            int peak = peaks.FindIndex(peak => Room(peak.Coordinate) > 0.5);
            taken.Add(peak >= 0 ? peaks[peak].Coordinate : Enumerable.Range(0, _grid.Count).Select(j => _grid.Coordinate(j)).MaxBy(Room));
            yield return Extra(taken[^1]);
        }
    }

    private Source Extra(double coordinate)
    {
        WaveFit fit = _final.Fit;
        var response = new SplitColumns(_capture.Sensors, 1);
        _manifold.Respond(coordinate, response[0]);
        var amplitudes = new Complex[_capture.Snapshots];
        double explained = 0;
        for (int t = 0; t < amplitudes.Length; t++)
        {
            double energy = WaveKernels.Dot(_capture.Slice(fit.Weights, t), response[0], response[0]).Real;
            amplitudes[t] = energy > 0 ? WaveKernels.Dot(_capture.Slice(fit.Weights, t), response[0], fit.Residual[t]) / energy : 0;
            explained += energy * amplitudes[t].Square();
        }

        return MakeSource(coordinate, Math.Sqrt(_final.NoiseVariance / (2 * explained)) / _manifold.Speed, amplitudes, significant: false, []);
    }

    private Source MakeSource(double coordinate, double error, IEnumerable<Complex> amplitudes, bool significant, double[] ambiguous)
    {
        double angle = _manifold.Angles(coordinate)[0];
        Complex factor = _manifold.AmplitudeFactor(coordinate, angle) * _capture.Unit;
        Complex[] own = [.. amplitudes];
        return new()
        {
            AngleDegrees = angle,
            StandardErrorDegrees = _manifold.ErrorDegrees(coordinate, error),
            Magnitude = Math.Sqrt(own.Sum(Scalars.Square) / Math.Max(own.Count(amplitude => amplitude != 0), 1)) * factor.Magnitude,
            Amplitudes = Array.ConvertAll(own, amplitude => amplitude * factor),
            IsSignificant = significant,
            AmbiguousAnglesDegrees = ambiguous,
        };
    }

    private IEnumerable<string> Warnings(Source[] sources)
    {
        if (!_final.Converged)
        {
            yield return "The angles were still moving at the iteration limit. Try fewer sources.";
        }

        foreach (Source source in sources.Where(source => source.AmbiguousAnglesDegrees.Count > 0))
        {
            int count = source.AmbiguousAnglesDegrees.Count;
            string others = count <= MostAnglesListed
                ? string.Join(", ", source.AmbiguousAnglesDegrees.Select(Degrees))
                : Invariant($"{count} other angles (are the positions in wavelengths?)");
            yield return $"The source at {Degrees(source.AngleDegrees)} is ambiguous: the array responds alike at {others}. A narrower field of view can settle it.";
        }

        if (sources.Count(source => source.IsSignificant) is int significant && significant < sources.Length)
        {
            yield return Invariant($"{sources.Length - significant} of the {sources.Length} sources asked for cannot be told from noise.");
        }

        if (_explanation.Count < _search.Chosen.Count)
        {
            yield return "Sources too close to resolve are reported as one. They may be a distorted wavefront; give the source count to keep them apart.";
        }

        foreach (Source source in sources.Where(source => source.IsSignificant && _manifold.View.Width < 180 && _manifold.View.IsEdge(source.AngleDegrees)))
        {
            yield return $"The source at {Degrees(source.AngleDegrees)} is at the edge of the field of view, and may lie beyond it.";
        }

        if (_wanted is null && sources.Length == _search.Ceiling)
        {
            yield return Invariant($"The count stopped at its limit of {sources.Length}, so there may be more sources.");
        }
    }
}
