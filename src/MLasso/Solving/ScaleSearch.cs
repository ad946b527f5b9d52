namespace MLasso.Solving;

/// <summary>
/// Finds the first root above a starting scale of f(log σ) = log(scale ratio), where the coefficients are solved anew
/// at each σ. Adding f to log σ is the paper's scale step; this divides it by the slope of f, which it learns as it goes.
/// </summary>
internal sealed class ScaleSearch
{
    // Short upward steps do not stride over a pair of roots, to land on a solution that has swallowed the outliers.
    private const double LongestRise = 0.05;
    private double slope = -0.5;
    private double below, above, lastPoint, lastValue;
    private int steps;

    /// <summary>Starts on a new function. The slope is kept, since neighbouring penalties have much the same.</summary>
    public void Restart() => (below, above, steps) = (double.NegativeInfinity, double.PositiveInfinity, 0);

    public double Next(double scale, double ratio)
    {
        double point = Math.Log(scale), value = Math.Log(Math.Max(ratio, 1e-3));
        double step = -value / slope;
        if (steps++ > 0 && point != lastPoint)
        {
            double secant = (value - lastValue) / (point - lastPoint);
            slope = secant < 0 ? Math.Clamp(secant, -4, -1e-3) : slope;
            double reach = Math.Max(4 * Math.Abs(point - lastPoint), Math.Abs(value));
            step = secant < 0 ? Math.Clamp(-value / slope, -reach, reach) : Math.CopySign(reach / 2, value);
        }

        (lastPoint, lastValue) = (point, value);
        (below, above) = value > 0 ? (point, above) : (below, point);

        // Values come from inexact coefficients. A bracket too narrow to hold the root has an end of the wrong sign.
        if (above - below < Math.Abs(value) / 8)
        {
            (below, above) = value > 0 ? (point, double.PositiveInfinity) : (double.NegativeInfinity, point);
        }

        double next = point + Math.Clamp(step, Math.Min(value, -1), Math.Max(value, LongestRise * Math.Max(1, steps / 16)));
        return Math.Exp(next > below && next < above ? next : double.IsFinite(below + above) ? (below + above) / 2 : point + value);
    }
}
