using MathNet.Numerics.LinearAlgebra;

namespace MLasso.Arrays;

/// <summary>The M-Lasso solver of a steering matrix. It is built once for the sensors in use, and anew for a capture that lacks some.</summary>
internal sealed class GridLasso
{
    private readonly Matrix<Complex> _steering;
    private readonly MLassoOptions _options;
    private readonly MLassoSolver<Complex> _solver;
    private readonly int _sensorCount;

    public GridLasso(Matrix<Complex> steering, int[] sensors, MLassoOptions options)
    {
        (_steering, _options, _sensorCount) = (steering, options with { MaxThreads = 1 }, sensors.Length);
        _solver = Create(sensors, CancellationToken.None);
    }

    /// <summary>The solver that fits only the given sensors, which are some or all of those in use.</summary>
    public MLassoSolver<Complex> For(int[] sensors, CancellationToken cancellationToken) =>
        sensors.Length == _sensorCount ? _solver : Create(sensors, cancellationToken);

    private MLassoSolver<Complex> Create(int[] sensors, CancellationToken cancellationToken)
    {
        var weights = new double[_steering.RowCount];
        Array.ForEach(sensors, m => weights[m] = 1);
        return MLassoSolver.Create(_steering, _options with { Weights = sensors.Length < weights.Length ? weights : null }, cancellationToken);
    }
}
