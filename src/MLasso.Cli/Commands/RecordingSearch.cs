using MLasso.Arrays;
using MLasso.Cli.Commands.Reports;
using MLasso.IO.Wav;

namespace MLasso.Cli.Commands;

/// <summary>Streams a WAV recording through the estimator, as a whole or window by window.</summary>
internal sealed class RecordingSearch(
    WavSet recording,
    RecordingEstimator estimator,
    IReadOnlyList<int> excluded,
    IProgress<double> progress,
    CancellationToken cancellation
)
{
    private readonly SourceColumns columns = new(hasElevation: estimator.ElevationRange is not null);

    public Report Whole()
    {
        var levels = new ChannelLevels(recording.Channels.Length);
        RecordingResult result = estimator.Estimate(Blocks().Select(levels.Add), cancellation);
        var finding = RecordingFinding.From(result, excluded);
        return new RecordingReport(finding, columns, estimator, levels.InDecibels());
    }

    public Report InWindows(double seconds)
    {
        RecordingTracker tracker = estimator.Track(seconds);
        List<RecordingResult> results = [.. Blocks().SelectMany(tracker.Add)];
        if (tracker.Flush() is { } last)
        {
            results.Add(last);
        }

        if (results.Count == 0)
        {
            // Too short for even one window. The estimator says how long it must be.
            results.Add(estimator.Estimate(Blocks(), cancellation));
        }

        RecordingFinding[] findings = [.. results.Select(result => RecordingFinding.From(result, excluded))];
        double duration = (double)recording.Frames / recording.SampleRate;
        var steps = SeriesSteps.Windows([.. results.Select(result => result.TimeSeconds)], duration);
        return new DoaSeriesReport(findings, steps, columns, recording.Channels.Length);
    }

    private IEnumerable<double[,]> Blocks()
    {
        long frames = 0;
        foreach (double[,] block in recording.Blocks())
        {
            cancellation.ThrowIfCancellationRequested();
            frames += block.GetLength(1);
            progress.Report((double)frames / recording.Frames);
            yield return block;
        }
    }
}
