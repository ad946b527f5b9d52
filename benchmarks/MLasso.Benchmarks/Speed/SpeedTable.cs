using System.Numerics;
using MLasso.Benchmarks.Peers;
using MLasso.Tests.Support;

namespace MLasso.Benchmarks.Speed;

/// <summary>The six problems against their peers, on one core, with every answer judged by the same plain certificate.</summary>
internal sealed class SpeedTable(string[] only, int[] seeds, bool allPeers)
{
    private bool allMet = true;

    public static string[] Names { get; } = ["paper", "fine", "dense", "dense-ls", "wide", "tall"];

    /// <summary>Prints the table, and returns whether every fit was certified and every target met.</summary>
    public bool Run()
    {
        Console.WriteLine("| problem | seed | MLasso | violation | peer | its time | its violation | ratio | target |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        Compare("paper", SeededProblems.Paper, 3, new PrintedPeer());
        Compare("fine", SeededProblems.Fine, 1000, new PrintedPeer());
        Compare("dense", seed => SeededProblems.Dense(seed), 18, new PrintedPeer());
        Compare("dense-ls", SeededProblems.DenseLeastSquares, 16, new PrintedPeer());
        Compare("wide", SeededProblems.Wide, 5, ScriptPeer.LarsPath, ScriptPeer.Glmnet, ScriptPeer.LassoPath);
        Compare(
            "tall",
            seed => SeededProblems.Tall(seed),
            1.2,
            ScriptPeer.LarsPath,
            ScriptPeer.Glmnet,
            ScriptPeer.LassoPath
        );
        return allMet;
    }

    /// <summary>The first peer is the one to beat. The others are slow, so they run on the first seed alone.</summary>
    private void Compare<T>(string name, Func<int, Problem<T>> generate, double target, params IPeer<T>[] peers)
        where T : struct, INumberBase<T>
    {
        foreach (int seed in only.Length == 0 || only.Contains(name) ? seeds : [])
        {
            Problem<T> problem = generate(seed);
            Timing.WarmUp(() => problem.FitPath());
            MLassoPath<T> path = problem.FitPath();
            double violation = path.Max(fit => Equations.Violation(problem, fit));
            double[] lambdas = [.. path.Select(fit => fit.Lambda)];
            allMet &= violation <= 1e-6;
            string Start(double seconds, IPeer<T> peer) =>
                $"| {name} | {seed} | {Timing.Format(seconds)} | {violation:0.0e0} | {peer.Name}";
            foreach (IPeer<T> peer in peers.Take(allPeers && seed == 1 ? peers.Length : 1))
            {
                try
                {
                    (double seconds, PeerRun run) = Timing.MiddleRound(
                        () =>
                            (
                                Ours: Timing.Median(() => problem.FitPath()),
                                Peer: peer.Run(problem, lambdas, path[0].Scale)
                            ),
                        round => round.Peer.Seconds / round.Ours
                    );
                    double theirs = run
                        .Coefficients.Select(
                            (beta, k) => Equations.Violation(problem, lambdas[k], run.Scales?[k], beta)
                        )
                        .Max();
                    double ratio = run.Seconds / seconds;
                    string verdict = peer == peers[0] ? Judged(ratio, target) : "";
                    Console.WriteLine(
                        $"{Start(seconds, peer)} | {Timing.Format(run.Seconds)} | {theirs:0.0e0} | {ratio:F2}× | {verdict} |"
                    );
                }
                catch (PeerMissingException missing)
                {
                    allMet = false;
                    Console.WriteLine($"{Start(Timing.Median(() => problem.FitPath()), peer)} | missing | | | |");
                    Console.Error.WriteLine(missing.Message);
                }
            }
        }
    }

    private string Judged(double ratio, double target)
    {
        allMet &= ratio >= target;
        return ratio >= target ? $"{target}×" : $"{target}× MISSED";
    }
}
