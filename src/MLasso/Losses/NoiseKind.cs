namespace MLasso;

/// <summary>The kind of standard normal noise that thresholds and scales are calibrated against.</summary>
public enum NoiseKind
{
    /// <summary>Circular complex noise with E|e|² = 1.</summary>
    Complex,

    /// <summary>Real noise with variance 1.</summary>
    Real,
}
