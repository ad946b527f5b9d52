using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MLasso.Kernels;
using MLasso.Numerics;

namespace MLasso.Solving.Descent;

/// <summary>
/// A whole Newton step in β and σ together, for the last digits of a fit. It has no line search, and is undone unless it
/// halves the miss. It computes the residual afresh, so the certificate that follows need not.
/// </summary>
internal sealed class JointStep(SolverState state, Hessian hessian, NewtonDirection direction)
{
    private const double EarnedMissShare = 0.5;

    // A λ that needs more is left to the line search and the scale search, which cannot go round in circles.
    private const int MostStepsPerLambda = 8;

    private readonly List<(int Column, Complex Value)> oldCoefficients = [];
    private readonly List<double> scaleForces = [];
    private readonly List<double> energySlopes = [];
    private double lambda = double.NaN;
    private int stepsLeft;
    private double scaleStep;

    /// <summary>Whether a step may be tried. It knows the scale equation of least squares and of Huber's loss.</summary>
    public bool IsOpen =>
        state.Rule == default && state.Design.Loss.ChiIsPsiSquared && (state.Lambda != lambda || stepsLeft > 0);

    /// <summary>The miss in the scale equation, if a step would move σ. Under least squares β does not depend on σ.</summary>
    public double ScaleMiss() => IsOpen && hessian.Coupling is not null ? Math.Abs(state.ScaleRatio() - 1) : 0;

    /// <summary>Adds σ's part to a direction that has been started. Returns false, and adds nothing, if the step is not safe.</summary>
    /// <remarks>
    /// Let σ grow by the share t. With g = σΦᴴu and c = Φᴴr_ψ, β moves by Δ = H⁻¹(force + tg), and ½‖r_ψ‖² by
    /// σ²‖u‖²t − ⟨c − g, Δ⟩. The scale ratio, which goes as ‖r_ψ‖/σ, is thus linear in t, and t is where it reaches 1.
    /// </remarks>
    [MethodImpl(Jit.Hot)]
    public bool TryPlan()
    {
        scaleStep = 0;
        if (!IsOpen || hessian.Coupling is not ScaleCoupling coupling)
        {
            return IsOpen;
        }

        ReadOnlySpan<Hessian.Variable> variables = hessian.Variables;
        CollectionsMarshal.SetCount(scaleForces, variables.Length);
        CollectionsMarshal.SetCount(energySlopes, variables.Length);
        Span<double> force = direction.Force;
        Span<double> scaleForce = CollectionsMarshal.AsSpan(scaleForces);
        Span<double> energySlope = CollectionsMarshal.AsSpan(energySlopes);
        for (int v = 0; v < variables.Length; v++)
        {
            int j = variables[v].Column;
            scaleForce[v] = state.Scale * coupling.Along(j, variables[v].Axis);
            energySlope[v] = state.Correlations[j].Along(variables[v].Axis) - scaleForce[v];
        }

        hessian.Factor.Solve(energySlope, energySlope);
        double fall = 0;
        double risePerStep = state.Scale * state.Scale * coupling.Energy;
        for (int v = 0; v < variables.Length; v++)
        {
            fall += energySlope[v] * force[v];
            risePerStep -= energySlope[v] * scaleForce[v];
        }

        double excess = state.ScaleRatio() - 1 - (fall / state.Energy);
        double slope = (risePerStep / state.Energy) - 1;
        scaleStep = -excess / slope;
        if (!ScaleSearch.IsSafeStep(scaleStep, slope))
        {
            return false;
        }

        for (int v = 0; v < variables.Length; v++)
        {
            force[v] += scaleStep * scaleForce[v];
        }

        return true;
    }

    /// <summary>Takes the planned step, and returns the working set's miss after it, or null if it was undone.</summary>
    /// <param name="missBefore">The working set's miss and the scale's, together.</param>
    [MethodImpl(Jit.Hot)]
    public double? Take(double missBefore)
    {
        if (state.Lambda != lambda)
        {
            lambda = state.Lambda;
            stepsLeft = MostStepsPerLambda;
        }

        double oldScale = state.Scale;
        oldCoefficients.Clear();
        foreach ((int column, Complex change) in direction.Find())
        {
            oldCoefficients.Add((column, state.Coefficients[column]));
            state.AddToCoefficient(column, change);
        }

        state.RecomputeResidual(oldScale * (1 + scaleStep));
        double miss = Certificate.WorkingSetMiss(state);
        if (miss + ScaleMiss() <= EarnedMissShare * missBefore)
        {
            stepsLeft--;
            return miss;
        }

        foreach ((int column, Complex value) in oldCoefficients)
        {
            state.Coefficients[column] = value;
        }

        state.RecomputeResidual(oldScale);
        stepsLeft = 0;
        return null;
    }
}
