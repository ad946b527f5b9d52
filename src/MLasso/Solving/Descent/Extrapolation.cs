using System.Runtime.CompilerServices;
using MLasso.Kernels;
using MLasso.Numerics;

namespace MLasso.Solving.Descent;

/// <summary>
/// Anderson extrapolation of coordinate descent. After a few sweeps it finds the mix of their steps, with weights that
/// sum to 1, that comes nearest to cancelling, and proposes the same mix of their end points.
/// </summary>
internal sealed class Extrapolation(SolverState state, LineSearch lineSearch, IDescent sweeps) : IDescent
{
    // The sweeps in one mix. Later steps are nearly dependent on these, and add little.
    private const int Depth = 4;

    // A touch of ridge, and a floor for a step of zero, keep the normal equations regular.
    private const double Regularisation = 1e-10;
    private const double PivotFloor = 1e-300;

    // Two steps that differ by less than this share of their square show a drift. It is followed for at most so many steps.
    private const double DriftingShare = 1e-4;
    private const double LongestDrift = 1e6;

    private readonly LongSteps longSteps = new(state);
    private Cholesky? normalEquations;
    private ScalarVectors steps = new(Depth, 0, state.Workspace);
    private Subproblem subproblem;
    private int stepCount;

    [MethodImpl(Jit.Hot)]
    public double Step(double target)
    {
        ReadOnlySpan<int> columns = state.WorkingSet.Columns;
        double scale = state.Design.Loss.IsLeastSquares ? 0 : state.Scale;
        var current = new Subproblem(state.Lambda, scale, columns.Length);
        if (current != subproblem)
        {
            StartAfresh(current);
        }
        else if (stepCount == Depth)
        {
            if (IsDrifting())
            {
                FollowDrift(columns);
            }
            else
            {
                Extrapolate(columns);
            }

            longSteps.Take();
            stepCount = 0;
        }

        return SweepAndRecord(columns, target);
    }

    private void StartAfresh(Subproblem current)
    {
        subproblem = current;
        stepCount = 0;
        if (steps.Capacity < current.Columns)
        {
            // Half as much again, since a working set mostly grows.
            steps = new ScalarVectors(Depth, ((3 * current.Columns) + 1) / 2, state.Workspace);
        }
    }

    [MethodImpl(Jit.Hot)]
    private double SweepAndRecord(ReadOnlySpan<int> columns, double target)
    {
        Span<Complex> step = steps[stepCount];
        stepCount++;
        step[columns.Length..].Clear();
        for (int k = 0; k < columns.Length; k++)
        {
            step[k] = state.Coefficients[columns[k]];
        }

        double miss = sweeps.Step(target);
        for (int k = 0; k < columns.Length; k++)
        {
            step[k] = state.Coefficients[columns[k]] - step[k];
        }

        return miss;
    }

    private bool IsDrifting()
    {
        const int Last = Depth - 1;
        double square = steps.Dot(Last, Last);
        double change = square - (2 * steps.Dot(Last, Last - 1)) + steps.Dot(Last - 1, Last - 1);
        return change < DriftingShare * square;
    }

    /// <summary>
    /// Equal steps have no mix that cancels. They come where the objective is all but flat, as when one column hands an
    /// outlier over to another, and they go on until a coefficient reaches zero.
    /// </summary>
    private void FollowDrift(ReadOnlySpan<int> columns)
    {
        ReadOnlySpan<Complex> step = steps[Depth - 1];
        double multiple = LongestDrift;
        for (int k = 0; k < columns.Length; k++)
        {
            Complex value = state.Coefficients[columns[k]];
            double inward = -step[k].Along(value);
            if (inward > 0 && state.HasCorner(columns[k]))
            {
                multiple = Math.Min(multiple, value.Square() / inward);
            }
        }

        for (int k = 0; k < columns.Length; k++)
        {
            lineSearch.ProposeUpToZero(columns[k], step[k].Times(multiple));
        }

        lineSearch.Move();
    }

    [MethodImpl(Jit.Hot)]
    private void Extrapolate(ReadOnlySpan<int> columns)
    {
        Span<double> weights = stackalloc double[Depth];
        FindWeights(weights);

        // The mix lies behind the current point by each step times the weight of the end points before it.
        // The first step has none before it, so its vector takes the sum.
        steps[0].Clear();
        double weightBefore = 0;
        for (int k = 1; k < Depth; k++)
        {
            weightBefore += weights[k - 1];
            steps.AddScaled(-weightBefore, source: k, target: 0);
        }

        ReadOnlySpan<Complex> changes = steps[0];
        for (int k = 0; k < columns.Length; k++)
        {
            lineSearch.ProposeUpToZero(columns[k], changes[k]);
        }

        lineSearch.Move();
    }

    /// <summary>With the steps as the columns of U, the weights are (UᵀU)⁻¹1 over its sum.</summary>
    [MethodImpl(Jit.Hot)]
    private void FindWeights(Span<double> weights)
    {
        Span<double> products = stackalloc double[Depth];
        normalEquations ??= new Cholesky();
        normalEquations.Clear();
        for (int k = 0; k < Depth; k++)
        {
            for (int m = 0; m <= k; m++)
            {
                products[m] = steps.Dot(m, k);
            }

            normalEquations.Append(products, products[k] * (1 + Regularisation), PivotFloor);
        }

        weights.Fill(1);
        normalEquations.Solve(weights, weights);
        double total = 0;
        foreach (double weight in weights)
        {
            total += weight;
        }

        foreach (ref double weight in weights)
        {
            weight /= total;
        }
    }

    /// <summary>Steps can be mixed only while these stay the same.</summary>
    private readonly record struct Subproblem(double Lambda, double Scale, int Columns);
}
