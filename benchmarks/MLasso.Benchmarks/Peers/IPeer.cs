using System.Numerics;
using MLasso.Tests.Support;

namespace MLasso.Benchmarks.Peers;

/// <summary>Another solver, run on the same bytes and the same penalties.</summary>
internal interface IPeer<T>
    where T : struct, INumberBase<T>
{
    string Name { get; }

    /// <exception cref="PeerMissingException">It is not installed.</exception>
    PeerRun Run(Problem<T> problem, double[] lambdas, double topScale);
}

/// <summary>A peer's median time, and its coefficients at each penalty, with the scales if it estimates them.</summary>
internal sealed record PeerRun(double Seconds, Complex[][] Coefficients, double[]? Scales);

internal sealed class PeerMissingException(string message) : Exception(message);
