using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace MLasso.Benchmarks.Speed;

internal static class Timing
{
    private const int MostRounds = 5;
    private const int LatestStartSeconds = 30;

    /// <summary>The median seconds of as many runs as fill two seconds.</summary>
    public static double Median(Action action) => Medians([action], runs: 1)[0];

    /// <summary>Runs it until the JIT has finished and the heap has grown.</summary>
    public static void WarmUp(Action action) => Median(action);

    /// <summary>The median of at least three runs, after a warm-up.</summary>
    public static double Warm(Action action) => WarmMedians([action])[0];

    /// <summary>Warm medians of two actions that take turns, so that a drift in the machine hits both alike.</summary>
    public static (double First, double Second) InTurns(Action first, Action second)
    {
        double[] medians = WarmMedians([first, second]);
        return (medians[0], medians[1]);
    }

    /// <summary>
    /// Repeats a round that times MLasso and then a peer, and returns the one with the median ratio, or the lower of two.
    /// A slow spell of the machine can outlast one side of a round, but seldom spoils most rounds.
    /// </summary>
    public static T MiddleRound<T>(Func<T> round, Func<T, double> ratio)
    {
        List<T> rounds = [];
        var clock = Stopwatch.StartNew();
        while (rounds.Count < MostRounds && clock.Elapsed.TotalSeconds < LatestStartSeconds)
        {
            rounds.Add(round());
        }

        return rounds.OrderBy(ratio).ElementAt((rounds.Count - 1) / 2);
    }

    public static string Format(double seconds) => seconds < 1 ? $"{seconds * 1e3:G3} ms" : $"{seconds:G3} s";

    private static double[] WarmMedians(Action[] actions)
    {
        Medians(actions, runs: 1);
        return Medians(actions, runs: 3);
    }

    private static double[] Medians(Action[] actions, int runs)
    {
        List<double>[] times = Array.ConvertAll(actions, _ => new List<double>());
        for (
            var clock = Stopwatch.StartNew();
            clock.Elapsed.TotalSeconds < 2 * actions.Length || times[0].Count < runs;

        )
        {
            for (int k = 0; k < actions.Length; k++)
            {
                // The last run's matrix is freed first, as Python and R free theirs. Runs too short to leave one go on undisturbed.
                if (times[k].LastOrDefault() > 0.005)
                {
                    GC.Collect();
                }

                long start = Stopwatch.GetTimestamp();
                actions[k]();
                times[k].Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
        }

        return Array.ConvertAll(times, list => list.Median());
    }
}
