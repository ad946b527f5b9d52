using MLasso.Solving;
using MLasso.Solving.Descent;
using MLasso.Tests.Support;

namespace MLasso.Tests.Solving.Descent;

public class JointStepTests
{
    public static TheoryData<int> Seeds => RandomProblems.Seeds(5);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void On_real_data_one_step_finds_both_the_coefficients_and_the_scale_of_a_nearby_penalty(int seed)
    {
        SolverState state = Iterates.Solved(Tall(seed), 0.05);
        Newton newton = NewtonFor(state);
        newton.Step(1e-13);
        state.Lambda *= 1 - 1e-4;
        double scale = state.Scale;

        double miss = newton.Step(1e-13);

        double scaleStep = Math.Abs((state.Scale / scale) - 1);
        scaleStep.Should().BeGreaterThan(1e-6);
        miss.Should().BeLessThan(1e-7);
        Math.Abs(state.ScaleRatio() - 1).Should().BeLessThan(1e-3 * scaleStep);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_scale_far_below_its_root_is_left_to_the_search(int seed)
    {
        SolverState state = Iterates.Solved(Tall(seed), 0.05);
        double lowScale = 0.9 * state.Scale;
        state.SetScale(lowScale);
        Newton newton = NewtonFor(state);

        double[] misses = [.. Enumerable.Range(0, 8).Select(_ => newton.Step(1e-10))];

        state.Scale.Should().Be(lowScale);
        misses[^1].Should().BeLessThan(1e-10);
    }

    [Fact]
    public void A_step_that_does_not_halve_the_miss_is_undone_and_not_tried_again_at_that_penalty()
    {
        SolverState state = Iterates.Solved(Tall(1), 0.05);
        state.Lambda *= 0.999;
        state.CorrelateWorkingSet();
        var hessian = new Hessian(state);
        var direction = new NewtonDirection(state, hessian);
        var joint = new JointStep(state, hessian, direction);
        hessian.Reset(damping: 1e-3);
        hessian.MatchSupport();
        direction.Start();
        Complex[] coefficients = [.. state.Coefficients];
        double[] pseudoResidual = [.. state.PseudoResidual.Span];
        double scale = state.Scale;

        joint.TryPlan().Should().BeTrue();
        joint.Take(missBefore: 1e-20).Should().BeNull();

        state.Coefficients.Should().Equal(coefficients);
        state.PseudoResidual.Span.ToArray().Should().Equal(pseudoResidual);
        state.Scale.Should().Be(scale);
        joint.IsOpen.Should().BeFalse();
        state.Lambda *= 0.999;
        joint.IsOpen.Should().BeTrue();
    }

    [Fact]
    public void A_certificate_discards_the_rounding_that_a_sweep_has_left_in_the_residual()
    {
        SolverState state = Iterates.Solved(Tall(1), 0.05);
        state.Residual.Span[0] += 1e-3;
        new CoordinateDescent(state, clipEachColumn: false).Step(1e-6);

        Certificate.Of(state, new Screen(state));

        double fitted = state
            .WorkingSet.Columns.ToArray()
            .Sum(j => (state.Matrix.Entry(0, j) * state.Coefficients[j]).Real);
        state.Residual.Span[0].Should().BeApproximately(state.Y.Span[0] - fitted, 1e-10);
    }

    [Fact]
    public void A_long_robust_path_takes_about_two_steps_for_each_penalty()
    {
        Problem<double> table = SeededTables.Draw(1, 5000, new SeededTables.Numbers(8, 0.95), 3, 7, nonzeros: 20);

        MLassoPath<double> path = table.FitPath();

        path.Max(fit => Equations.Violation(table, fit)).Should().BeLessThan(1e-6);
        path.Average(fit => fit.Iterations).Should().BeLessThan(2.3);
    }

    private static Problem<double> Tall(int seed) =>
        SeededProblems.Gaussian<double>(seed, 300, 20, 5, outliers: 20, correlation: 0.5);

    private static Newton NewtonFor(SolverState state) =>
        new(state, new LineSearch(state), new CoordinateDescent(state, clipEachColumn: false));
}
