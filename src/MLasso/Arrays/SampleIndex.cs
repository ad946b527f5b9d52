namespace MLasso.Arrays;

/// <summary>The place of one sample in a capture.</summary>
/// <param name="Sensor">The sensor, counted from 0.</param>
/// <param name="Snapshot">The snapshot, counted from 0.</param>
public readonly record struct SampleIndex(int Sensor, int Snapshot);
