namespace MLasso.Tests.Support;

/// <summary>A user's loss that gives only what it must. A gain above 1 makes ψ steeper than the paper's step allows.</summary>
internal sealed class PseudoHuberLoss(double gain = 1) : Loss
{
    public override double Rho(double t) => 2 * gain * (Math.Sqrt(1 + (t * t)) - 1);

    public override double Psi(double t) => gain * t / Math.Sqrt(1 + (t * t));
}

internal sealed class DelegateLoss(Func<double, double> rho, Func<double, double> psi) : Loss
{
    public override double Rho(double t) => rho(t);

    public override double Psi(double t) => psi(t);
}
