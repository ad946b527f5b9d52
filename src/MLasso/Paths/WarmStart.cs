using System.Runtime.CompilerServices;
using MLasso.Kernels;
using MLasso.Numerics;
using MLasso.Solving;
using MLasso.Solving.Descent;

namespace MLasso.Paths;

/// <summary>Starts the solver at the next λ from a polynomial through the last few solutions on the path.</summary>
internal sealed class WarmStart(Solution first)
{
    // A cubic. The support changes too often for a higher order to pay.
    private const int Depth = 4;

    // A polynomial is trusted for this many times the spacing of its points.
    private const double LongestReach = 3;

    // A flat scale equation turns a violation into a larger error in σ: up to this multiple, and a tenth at most.
    private const double ScaleErrorPerViolation = 20;
    private const double LowestScaleShare = 0.9;

    // A forecast of σ is unlikely to pass the smallest root over a step this short, or with this many rows for each
    // column of a support that is about to gain a few.
    private const double ShortStepRatio = 0.94;
    private const int AmpleRowsPerColumn = 8;
    private const int ColumnsToCome = 5;

    // Otherwise the search starts no more than this above the bound.
    private const double CautiousRise = 1.002;

    // The latest first.
    private readonly List<Solution> history = [first];

    public void RestartFrom(Solution solution)
    {
        history.Clear();
        history.Add(solution);
    }

    public void Add(Solution solution)
    {
        if (!solution.Converged)
        {
            RestartFrom(solution);
            return;
        }

        if (history.Count == Depth)
        {
            history.RemoveAt(Depth - 1);
        }

        history.Insert(0, solution);
    }

    /// <summary>Moves the state, which holds the last solution, to its guess for <paramref name="lambda"/>. Returns the scale expected there.</summary>
    public double MoveTo(double lambda, EquationSolver solver)
    {
        SolverState state = solver.State;
        double lowestScale = LowestPossibleScale(lambda);
        int points = UsablePoints(lambda);
        state.Lambda = lambda;
        if (points == 1)
        {
            state.SetScale(lowestScale);
            return lowestScale;
        }

        Span<double> weights = stackalloc double[points];
        LagrangeWeights(lambda, weights);
        double forecast = ForecastScale(weights);
        double scale = Math.Clamp(forecast, lowestScale, HighestSafeScale(lambda, lowestScale, solver));
        ProposeCoefficients(solver.LineSearch, weights);
        if (points > 2)
        {
            solver.LineSearch.Jump(scale);
        }
        else
        {
            // A straight line may span a change of support, and go too far.
            state.SetScale(scale);
            solver.LineSearch.Move();
        }

        return Math.Max(forecast, lowestScale);
    }

    /// <summary>After a solution (λ₁, σ₁) no root lies below σ₁λ/λ₁, less σ₁'s own error. At λ = 0 the search starts from σ₁.</summary>
    private double LowestPossibleScale(double lambda)
    {
        Solution last = history[0];
        double lambdaRatio = lambda > 0 ? lambda / last.Lambda : 1;
        double errorShare = Math.Max(1 - (ScaleErrorPerViolation * last.Violation), LowestScaleShare);
        return last.Scale * lambdaRatio * errorShare;
    }

    /// <summary>The highest start from which the search is still expected to find the smallest root.</summary>
    private double HighestSafeScale(double lambda, double lowestScale, EquationSolver solver)
    {
        Solution last = history[0];
        bool stepIsShort = lambda > ShortStepRatio * last.Lambda;
        int ampleRows = AmpleRowsPerColumn * (last.Columns.Length + ColumnsToCome);
        bool rowsAreAmple = solver.State.Design.Weights.UsedCount > ampleRows;
        bool trustsForecast = !solver.ScaleSearch.IsFlat && (stepIsShort || rowsAreAmple);
        return trustsForecast ? last.Scale : Math.Min(CautiousRise * lowestScale, last.Scale);
    }

    /// <summary>How many solutions to pass a polynomial through. Only a straight line may span a change of support.</summary>
    private int UsablePoints(double lambda)
    {
        if (lambda == 0)
        {
            return 1;
        }

        double step = history[0].Lambda - lambda;
        for (int k = 1; k < history.Count; k++)
        {
            bool isInReach = step <= LongestReach * (history[k].Lambda - history[k - 1].Lambda);
            bool isSmooth = k == 1 || history[k].Columns.AsSpan().SequenceEqual(history[0].Columns);
            if (!isInReach || !isSmooth)
            {
                return k;
            }
        }

        return history.Count;
    }

    /// <summary>Solution k has the weight Π (λ − λₘ)/(λₖ − λₘ) over m ≠ k.</summary>
    private void LagrangeWeights(double lambda, Span<double> weights)
    {
        weights.Fill(1);
        for (int k = 0; k < weights.Length; k++)
        {
            for (int m = 0; m < weights.Length; m++)
            {
                if (m != k)
                {
                    weights[k] *= (lambda - history[m].Lambda) / (history[k].Lambda - history[m].Lambda);
                }
            }
        }
    }

    private double ForecastScale(ReadOnlySpan<double> weights)
    {
        double scale = 0;
        for (int k = 0; k < weights.Length; k++)
        {
            scale += weights[k] * history[k].Scale;
        }

        return scale;
    }

    /// <summary>The weights sum to 1, so each coefficient of the last solution changes by Σ weightₖ · (βₖ − β_last).</summary>
    [MethodImpl(Jit.Hot)]
    private void ProposeCoefficients(LineSearch lineSearch, ReadOnlySpan<double> weights)
    {
        Solution last = history[0];
        Span<int> cursors = stackalloc int[Depth];
        for (int position = 0; position < last.Columns.Length; position++)
        {
            int column = last.Columns[position];
            Complex change = Complex.Zero;
            for (int k = 1; k < weights.Length; k++)
            {
                Complex earlier = SeekCoefficient(history[k], column, ref cursors[k]);
                change += (earlier - last.Values[position]).Times(weights[k]);
            }

            lineSearch.ProposeUpToZero(column, change);
        }
    }

    /// <summary>A solution's coefficient. Columns are asked for in increasing order, so the cursor only moves forward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex SeekCoefficient(Solution solution, int column, ref int cursor)
    {
        int[] columns = solution.Columns;
        while (cursor < columns.Length && columns[cursor] < column)
        {
            cursor++;
        }

        bool isNonzero = cursor < columns.Length && columns[cursor] == column;
        return isNonzero ? solution.Values[cursor] : Complex.Zero;
    }
}
