using System.Numerics;
using MLasso.Kernels;
using MLasso.Paths;
using MLasso.Problems;
using MLasso.Solving;

namespace MLasso.Tests.Support;

internal static class Iterates
{
    /// <summary>The solver's state at a share of λmax, with every column in the working set.</summary>
    public static SolverState Solved<T>(Problem<T> problem, double share, VectorKernels? kernels = null)
        where T : struct, INumberBase<T>
    {
        Response response = problem.Solver().ToResponse(problem.Y, "y");
        var tracker = PathTracker.Start(response, default);
        Design design = response.Design;
        if (kernels is not null)
        {
            design = design with
            {
                Matrix = design.Matrix.With(kernels),
                Loss = RowLoss.For(problem.Options.Loss, kernels),
            };
        }

        var state = new SolverState(design, response.Y, response.Workspace, default);
        state.Restore(tracker.Solve(share * tracker.Top.Lambda));
        state.Correlate([.. Enumerable.Range(0, problem.Columns)]);
        while (state.WorkingSet.Columns.Length < problem.Columns)
        {
            state.GrowWorkingSet(0);
        }

        return state;
    }
}
