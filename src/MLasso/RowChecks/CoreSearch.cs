using MathNet.Numerics.Distributions;
using MLasso.Numerics;

namespace MLasso.RowChecks;

/// <summary>The rows that agree on one model, and that model's columns.</summary>
/// <param name="Kept">The rows.</param>
/// <param name="Columns">The columns.</param>
/// <param name="Cost">Lower for a core that explains the table better.</param>
internal sealed record Core(bool[] Kept, int[] Columns, double Cost);

/// <summary>
/// Looks for the sound rows by least trimmed squares. From each start it fits, keeps the three quarters that fit best,
/// and fits again. It then takes back every row that agrees with those, and the core of the lowest cost wins.
/// </summary>
internal sealed class CoreSearch(ScaledTable table, SubsetFit fit, ForwardSelection selection, Starts starts)
{
    // Trimming gains nearly all that it will in its first steps, and growth settles as quickly.
    private const int TrimmingSteps = 2;
    private const int MostGrowthSteps = 5;

    // Only the most promising starts are grown.
    private const int Finalists = 4;

    // A row stays out if Gaussian noise would miss by as much only this often: three standard deviations, for real data.
    private const double DisagreementChance = 0.0027;

    // Up to this many deviations out, a row is an ordinary one.
    private const double OrdinaryOutlyingness = 2.5;

    // Leaving out any row is charged at least this share, or the search would drop whichever happen to fit worst.
    private const double LeastChargeShare = 0.2;

    private readonly double fullCharge = ChiSquared.InvCDF(table.Kernels.Parts, 1 - DisagreementChance);

    private Core? cheapest;

    /// <summary>
    /// The columns of the cheapest fit met on the way. Far rows that agree by chance are taken back into every core,
    /// and can spoil its own choice of columns.
    /// </summary>
    public int[] ModelColumns => cheapest?.Columns ?? [];

    /// <summary>The best core. Two starts are grown untrimmed, since among many columns the fit needs every row that it can get.</summary>
    public Core Run()
    {
        bool[] all = Rows.All(table.Rows);
        Core[] trimmed = [.. starts.Sets.Prepend(all).Select(Trim)];
        IEnumerable<Core> finalists = trimmed.OrderBy(core => core.Cost).DistinctBy(core => core.Cost).Take(Finalists);
        bool[][] toGrow = [all, starts.NearRows(), .. finalists.Select(core => core.Kept)];
        return toGrow.Select(Grow).MinBy(core => core.Cost)!;
    }

    private Core Trim(bool[] start)
    {
        Core core = Fit(start);
        for (int step = 0; step < TrimmingSteps; step++)
        {
            double[] squares = [.. Enumerable.Range(0, table.Rows).Select(i => fit.Residual(i).Square())];
            bool[] closest = Rows.Lowest(squares, table.CoreSize);
            if (closest.AsSpan().SequenceEqual(core.Kept))
            {
                break;
            }

            core = Fit(closest);
        }

        return core;
    }

    private Core Grow(bool[] start)
    {
        Core core = Fit(start);
        for (int step = 0; step < MostGrowthSteps; step++)
        {
            bool[] agreeing = AgreeingRows(isTrimmed: step == 0);
            if (step > 0 && agreeing.AsSpan().SequenceEqual(core.Kept))
            {
                break;
            }

            core = Fit(agreeing);
        }

        return core;
    }

    private bool[] AgreeingRows(bool isTrimmed)
    {
        double[] squares = fit.StudentisedSquares();

        // The rows that fit best understate the noise, so after trimming it is read from the median of all the rows.
        double medianVariance = Median.Lower([.. squares]) * table.DeviationsPerMedian * table.DeviationsPerMedian;
        double variance = isTrimmed ? Math.Max(medianVariance, table.SmallestVariance) : fit.Variance;

        int parts = table.Kernels.Parts;
        double limit =
            variance * FisherSnedecor.InvCDF(parts, parts * Math.Max(fit.Freedom, 2), 1 - DisagreementChance);
        return Rows.Lowest(squares, Math.Max(squares.Count(square => square <= limit), table.CoreSize));
    }

    /// <summary>The cost is about −2 log likelihood, for a model in which each row left out has a shift of its own.</summary>
    private Core Fit(bool[] kept)
    {
        int[] columns = selection.Fit(kept);
        double charges = Enumerable.Range(0, table.Rows).Where(row => !kept[row]).Sum(Charge);
        var core = new Core(kept, columns, (table.Rows * selection.Cost(columns.Length)) + charges);
        if (cheapest is null || core.Cost < cheapest.Cost)
        {
            cheapest = core;
        }

        return core;
    }

    /// <summary>
    /// An ordinary row left out is charged what one that only just disagrees would cost if kept. A far row is charged
    /// less: a fit can bend to it at little cost to the others, so that it fits is little evidence that it is sound.
    /// </summary>
    private double Charge(int row)
    {
        double nearness = OrdinaryOutlyingness / Math.Max(starts.Outlyingness[row], OrdinaryOutlyingness);
        return fullCharge * Math.Max(nearness * nearness, LeastChargeShare);
    }
}
