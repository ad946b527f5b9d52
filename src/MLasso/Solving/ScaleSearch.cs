namespace MLasso.Solving;

/// <summary>
/// Finds the first root above a starting scale of f(log σ) = log(scale ratio), where the coefficients are solved anew
/// at each σ. f is positive below that root. Adding f to log σ is the paper's scale step, which is safe but slow;
/// this takes secant steps, cut short so that they do not pass the root by far. Points and steps are in log σ.
/// </summary>
internal sealed class ScaleSearch
{
    // Without clipping f has the slope −1, and with every row clipped it has none. The first guess is halfway.
    private const double FirstSlope = -0.5;

    // An f with one root has slopes between these. Outside them, rows or columns are changing sides as σ moves.
    private const double FlatSlope = -0.2;
    private const double SteepSlope = -1.5;

    // Dividing by a flatter slope would give a step with no meaning.
    private const double FlattestUsableSlope = -1e-3;

    // |f′| is taken to be at most this, and the bound is multiplied by it again each time that it proves too low.
    private const double SlopeBoundStep = 8;

    // A secant over a shorter run shows the error in the coefficients, not the shape of f.
    private const double ShortestTellingRun = 1e-4;

    // A step goes at most this many times as far as the two points behind its secant lie apart.
    private const double LongestExtrapolation = 4;

    // The ratio is 0 where the fit is exact. This keeps its logarithm finite.
    private const double SmallestRatio = 1e-3;

    // Falling is safe, because the search rises again from wherever it lands.
    private const double LongestFall = 1;

    // A rise is a few of the paper's steps, within 0.4% to 5% of σ. A longer one could stride over a pair of roots,
    // and land on a solution that has swallowed the outliers.
    private const double RiseInPaperSteps = 3;
    private const double LeastRiseLimit = 0.004;
    private const double MostRiseLimit = 0.05;

    // The limit grows after each such run of steps, so that a long flat stretch is crossed in the end.
    private const int StepsPerLongerRise = 64;

    // Secant steps can creep along one end of a bracket. After this many, every third step bisects it.
    private const int StepsBeforeBisecting = 8;
    private const int StepsPerBisection = 3;

    // The sign of f can be believed once the coefficients miss by less than this share of what the scale does.
    private const double TellingMissShare = 0.5;

    // Near a regular root a wrong step passes nothing, and waiting costs more: each move of σ undoes digits of β.
    private const double NearRootMiss = 1e-3;
    private const double TellingMissShareNearRoot = 5;

    private double slope = FirstSlope;
    private double slopeBound = SlopeBoundStep;
    private double highestBelowRoot = double.NegativeInfinity;
    private double lowestAboveRoot = double.PositiveInfinity;
    private double lastPoint;
    private double lastValue;
    private int steps;

    /// <summary>Whether f was so flat at the last root that another may lie close by.</summary>
    public bool IsFlat => slope > FlatSlope;

    /// <summary>Whether f was seen to be flat, rising or steep since this was last cleared. Only such an f has several roots.</summary>
    public bool IsIrregular { get; set; }

    /// <summary>Falls from 1 as f proves steep: the coefficients must then be that much more exact for its sign to be believed.</summary>
    public double Caution => SlopeBoundStep / slopeBound;

    /// <summary>Whether σ may take a step that was forecast from the slope of f, with no search: f is regular, and the step short.</summary>
    public static bool IsSafeStep(double step, double slope) =>
        slope is >= SteepSlope and <= FlatSlope && step is >= -MostRiseLimit and <= LeastRiseLimit;

    /// <summary>The largest miss in the coefficients at which σ should be moved.</summary>
    public double TellingMiss(double scaleMiss, double target)
    {
        bool isNearRegularRoot = scaleMiss < NearRootMiss && slopeBound == SlopeBoundStep && !IsFlat;
        double share = isNearRegularRoot ? TellingMissShareNearRoot : TellingMissShare;
        return Caution * Math.Max(share * scaleMiss, target);
    }

    /// <summary>Starts on a new function. The slope is kept, since neighbouring penalties have much the same.</summary>
    public void Restart()
    {
        ForgetBracket();
        slopeBound = SlopeBoundStep;
        steps = 0;
    }

    /// <summary>The next σ to try, given the scale ratio at the last.</summary>
    public double Next(double scale, double ratio)
    {
        double point = Math.Log(scale);
        double value = Math.Log(Math.Max(ratio, SmallestRatio));
        double step = SecantStep(point, value);
        Record(point, value);

        double proposal = point + LimitStep(step, value);
        double paperPoint = point + value;
        return Math.Exp(KeepInBracket(proposal, paperPoint));
    }

    /// <summary>−f/f′, with f′ from the last two points, or as last learnt if there is only one.</summary>
    private double SecantStep(double point, double value)
    {
        if (steps == 0 || point == lastPoint)
        {
            return -value / Math.Max(slope, -slopeBound);
        }

        double run = Math.Abs(point - lastPoint);
        double secant = (value - lastValue) / (point - lastPoint);
        if (run > ShortestTellingRun && secant is > FlatSlope or < SteepSlope)
        {
            IsIrregular = true;
        }

        double reach = Math.Max(LongestExtrapolation * run, Math.Abs(value));
        bool falls = secant < 0;
        if (!falls)
        {
            // The secant points away from the root. The sign of f still says which way it lies.
            return Math.CopySign(reach / 2, value);
        }

        slope = Math.Clamp(secant, -slopeBound, FlattestUsableSlope);
        return Math.Clamp(-value / slope, -reach, reach);
    }

    private void Record(double point, double value)
    {
        lastPoint = point;
        lastValue = value;
        steps++;
        MoveBracketEnd(point, value);

        // The root is at least |f|/|f′| away. A bracket too narrow to hold it has an end whose sign came from inexact
        // coefficients, or f is steeper than was thought.
        if (lowestAboveRoot - highestBelowRoot < Math.Abs(value) / slopeBound)
        {
            ForgetBracket();
            MoveBracketEnd(point, value);
            slopeBound *= SlopeBoundStep;
        }
    }

    private void MoveBracketEnd(double point, double value)
    {
        if (value > 0)
        {
            highestBelowRoot = point;
        }
        else
        {
            lowestAboveRoot = point;
        }
    }

    private void ForgetBracket()
    {
        highestBelowRoot = double.NegativeInfinity;
        lowestAboveRoot = double.PositiveInfinity;
    }

    /// <summary>Cuts a step short, but never to less than the paper's.</summary>
    private double LimitStep(double step, double paperStep)
    {
        double riseLimit = Math.Clamp(RiseInPaperSteps * paperStep, LeastRiseLimit, MostRiseLimit);
        int growth = 1 + (steps / StepsPerLongerRise);
        double highest = Math.Max(paperStep, riseLimit) * growth;
        double lowest = Math.Min(paperStep, -LongestFall);
        return Math.Clamp(step, lowest, highest);
    }

    private double KeepInBracket(double proposal, double paperPoint)
    {
        bool isInside = proposal > highestBelowRoot && proposal < lowestAboveRoot;
        bool isBracketed = double.IsFinite(highestBelowRoot) && double.IsFinite(lowestAboveRoot);
        if (!isBracketed)
        {
            return isInside ? proposal : paperPoint;
        }

        bool bisectionIsDue = steps > StepsBeforeBisecting && steps % StepsPerBisection == 0;
        return isInside && !bisectionIsDue ? proposal : (highestBelowRoot + lowestAboveRoot) / 2;
    }
}
