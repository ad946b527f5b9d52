using MLasso.Benchmarks.Peers;
using MLasso.Tests.Support;

namespace MLasso.Benchmarks.Speed;

/// <summary>Ten-fold cross-validation of three tables against cv.glmnet, on one core and on the same folds.</summary>
internal sealed class CrossValidationTable(string[] only, int[] seeds)
{
    private bool allMet = true;

    public static string[] Names { get; } = ["houses", "long", "genes"];

    /// <summary>Prints the table, and returns whether every fit was certified and every target met.</summary>
    public bool Run()
    {
        Console.WriteLine(
            "| table | seed | loss | MLasso | violation | cv.glmnet | ratio | target | error ÷ glmnet's |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        try
        {
            Compare("houses", SeededTables.Houses, leastSquaresTarget: 3, huberTarget: 0.5);
            Compare("long", SeededTables.LongTable, leastSquaresTarget: 3, huberTarget: 0.5);
            Compare("genes", SeededTables.Genes, leastSquaresTarget: 5, huberTarget: 4);
        }
        catch (PeerMissingException missing)
        {
            Console.Error.WriteLine(missing.Message);
            return false;
        }

        return allMet;
    }

    /// <summary>‖fitted − Φβ‖, for the β that made y.</summary>
    private static double Error(Problem<double> problem, double[] fitted)
    {
        int[] support = [.. Enumerable.Range(0, problem.Columns).Where(j => problem.Truth[j] != 0)];
        double Signal(int row) => support.Sum(j => problem.Phi[row, j] * problem.Truth[j]);
        return Math.Sqrt(fitted.Select((value, row) => Math.Pow(value - Signal(row), 2)).Sum());
    }

    private static PeerResult RunPeer(Problem<double> problem, IEnumerable<int> folds)
    {
        double[] numbers = [.. folds.Select(fold => (double)fold)];
        (double seconds, double[] fitted) = Script.CrossValidatedGlmnet.Run("cv.glmnet", problem, ("folds", numbers));
        return new PeerResult(seconds, Error(problem, fitted));
    }

    private void Compare(
        string name,
        Func<int, Problem<double>> generate,
        double leastSquaresTarget,
        double huberTarget
    )
    {
        foreach (int seed in only.Length == 0 || only.Contains(name) ? seeds : [])
        {
            Problem<double> huber = generate(seed);
            PrintRow($"{name} | {seed} | least squares", SeededProblems.LeastSquares(huber), leastSquaresTarget);
            PrintRow($"{name} | {seed} | Huber", huber, huberTarget);
        }
    }

    private void PrintRow(string label, Problem<double> problem, double target)
    {
        CrossValidationResult<double> Validate() => problem.Solver().CrossValidate(problem.Y);
        Timing.WarmUp(() => Validate());
        CrossValidationResult<double> result = Validate();
        (double seconds, PeerResult peer) = Timing.MiddleRound(
            () => (Ours: Timing.Median(() => Validate()), Peer: RunPeer(problem, result.Folds)),
            round => round.Peer.Seconds / round.Ours
        );
        MLassoFit<double>[] judged = [result.Best, result.OneStandardError, result.Path[^1]];
        double violation = judged.Max(fit => Equations.Violation(problem, fit));
        double ratio = peer.Seconds / seconds;
        double error = Error(problem, result.Best.Predict(problem.Phi));
        bool met = result.Converged && violation <= 1e-6 && ratio >= target;
        allMet &= met;
        Console.WriteLine(
            $"| {label} | {Timing.Format(seconds)} | {violation:0.0e0} | {Timing.Format(peer.Seconds)} | {ratio:F2}× "
                + $"| {target}×{(met ? "" : " MISSED")} | {error / peer.Error:F3} |"
        );
    }

    private readonly record struct PeerResult(double Seconds, double Error);
}
