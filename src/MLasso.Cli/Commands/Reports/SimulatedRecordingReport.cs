using System.Text.Json.Nodes;
using MLasso.Arrays;
using MLasso.Cli.Output;
using MLasso.Cli.Plots;
using MLasso.IO.Wav;

namespace MLasso.Cli.Commands.Reports;

/// <summary>A simulated recording. Its samples go only to a WAV file, and the truth behind them to the JSON.</summary>
internal sealed class SimulatedRecordingReport(RecordingScene scene, double[,] samples) : Report
{
    private FoundFault[] Faults => [.. scene.Faults.Select(FoundFault.From)];

    public string Summary =>
        $"{samples.GetLength(0)} channels of {scene.Seconds} s at {scene.SampleRate} Hz, "
        + $"faulty sensors (from 0): {FoundFault.List(Faults)}";

    public override void Print(TextWriter output) { }

    public override IEnumerable<JsonNode> JsonLines() =>
        [
            new JsonObject
            {
                ["anglesDegrees"] = JsonNodes.List(scene.Sounds, sound => JsonNodes.Real(sound.AngleDegrees)),
                ["elevationsDegrees"] = JsonNodes.List(scene.Sounds, sound => JsonNodes.Real(sound.ElevationDegrees)),
                ["faultySensors"] = JsonNodes.List(Faults, fault => fault.Sensor),
                ["faults"] = JsonNodes.List(Faults, fault => Json.Wrap(fault, Json.Shapes.FoundFault)),
            },
        ];

    public override ResultTable ToTable() => throw new NotSupportedException("A recording is saved only as WAV.");

    public override void WriteWav(Stream stream) => WavSamples.Write(stream, samples, (int)scene.SampleRate);

    public override Figure Plot()
    {
        var levels = new ChannelLevels(samples.GetLength(0));
        levels.Add(samples);
        return new(RecordingFigure.Channels(levels.InDecibels(), Faults, excluded: []));
    }
}
