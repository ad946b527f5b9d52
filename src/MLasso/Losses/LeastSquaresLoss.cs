namespace MLasso;

internal sealed class LeastSquaresLoss : Loss
{
    public override double Rho(double t) => t * t;

    public override double Psi(double t) => t;

    public override double Chi(double t) => t * t;

    public override double PsiSlope(double t) => 1;

    public override double ConsistencyFactor(NoiseKind kind = NoiseKind.Complex) => 1;

    public override string ToString() => "least squares";
}
