namespace MLasso.Arrays;

/// <summary>
/// The paper's rule: the directions are the nonzero entries of the M-Lasso at λ*, the largest penalty that gives the wanted count.
/// It needs the sources on the grid, or it may find one of them twice; <see cref="DoaEstimator"/> does not. Immutable.
/// </summary>
public sealed class OnGridEstimator
{
    private readonly DoaOptions _options;
    private readonly Manifold _manifold;
    private readonly SpectrumGrid _grid;
    private readonly int _count;

    /// <summary>Prepares for snapshots from an array.</summary>
    /// <param name="array">The sensors.</param>
    /// <param name="grid">The directions in which a source may lie.</param>
    /// <param name="options">The source count, which is required. The loss, the field of view and the excluded sensors are used too.</param>
    public OnGridEstimator(SensorArray array, AngleGrid grid, DoaOptions options)
    {
        ArgumentNullException.ThrowIfNull(array);
        ArgumentNullException.ThrowIfNull(grid);
        ArgumentNullException.ThrowIfNull(options);
        (_options, _manifold) = (options, Manifold.Create(array, options));
        _count = options.SourceCount ?? throw Guard.Invalid(nameof(options), $"The on-grid rule needs {nameof(options.SourceCount)}.");
        options.Validate(_manifold.Sensors.Length);
        double[] angles = [.. grid.Where(angle => options.FieldOfView is not FieldOfView view || view.Find(angle) is not null)];
        _grid = angles.Length >= _count
            ? new(array, AngleGrid.FromAngles(angles), _manifold.Sensors, options.Loss)
            : throw Guard.Invalid(nameof(grid), $"The grid has {angles.Length} angle(s) in view, too few for {_count} source(s).");
    }

    /// <summary>Applies the rule to one snapshot. NaN and infinite samples count as missing.</summary>
    /// <exception cref="ArgumentException">The length is wrong, or the samples present are too few for the source count.</exception>
    public OnGridResult Estimate(Complex[] snapshot, CancellationToken cancellationToken = default)
    {
        Capture capture = Capture.Read(snapshot, _manifold, _options, nameof(snapshot)).Requiring(_count, nameof(snapshot));
        int[] usable = capture.UsableSensors;
        Complex[] samples = [.. snapshot.Select((sample, m) => capture.PresentPerSensor[m] > 0 ? sample : 0)];
        MLassoFit<Complex> fit = _grid.SolverFor(usable, cancellationToken).FitNonzero(samples, _count, cancellationToken);
        MLassoFit<Complex> refit = fit.Support.Count < usable.Length ? fit.Refit(cancellationToken) : fit;
        int[] support = [.. fit.Support.OrderBy(j => _grid.Angles[j])], outliers = _options.IsRobust ? refit.OutlierRows() : [];
        return new(fit, _grid.Spectrum(capture, usable, [fit], unit: 1))
        {
            AnglesDegrees = [.. support.Select(j => _grid.Angles[j])],
            Magnitudes = [.. support.Select(j => _grid.Magnitude(refit.Coefficients[j]))],
            FaultySensors = [.. _manifold.Sensors.Where(m => capture.PresentPerSensor[m] == 0 || outliers.Contains(m))],
            MissingSensors = capture.MissingSensors(),
            NoiseScale = refit.Scale,
        };
    }
}
