using System.Runtime.CompilerServices;
using MLasso.Kernels;
using MLasso.Numerics;

namespace MLasso.RowChecks;

/// <summary>
/// Chooses columns for a <see cref="SubsetFit"/>: add the one that lowers the residual most, again and again, and keep as
/// many as cost least. Unlike the Lasso it needs no λ and shrinks nothing, so a row far out is predicted
/// without bias.
/// </summary>
internal sealed class ForwardSelection(ScaledTable table, SubsetFit fit)
{
    // Among many columns of like strength, the first few may each cost more than they gain. The search goes this far past its best.
    private const int Patience = 12;

    // Below this share, what is left of a column's square after the running subtractions is mostly rounding.
    private const double SpentShare = 1e-10;

    private readonly int[] allColumns = [.. Enumerable.Range(0, table.Columns)];
    private readonly Complex[] correlations = new Complex[table.Columns];
    private readonly Complex[] overlaps = new Complex[table.Columns];
    private readonly double[] squares = new double[table.Columns];
    private readonly double[] spentSquares = new double[table.Columns];

    /// <summary>Fits these rows, and returns the columns chosen.</summary>
    public int[] Fit(bool[] kept)
    {
        Start(kept);
        int baseSize = fit.Size;
        int mostColumns = Math.Min(table.Columns, fit.KeptCount / (table.IsTall ? 2 : 3));

        List<int> chosen = [];
        int bestCount = 0;
        double lowestCost = Cost(0);
        while (chosen.Count < Math.Min(mostColumns, bestCount + Patience) && Strongest() is int column)
        {
            squares[column] = 0;
            if (!fit.TryAppend(column))
            {
                continue;
            }

            chosen.Add(column);
            ProjectOut(fit.Size - 1);
            double cost = Cost(chosen.Count);
            if (cost < lowestCost)
            {
                lowestCost = cost;
                bestCount = chosen.Count;
            }
        }

        fit.Truncate(baseSize + bestCount);
        return [.. chosen.Take(bestCount)];
    }

    /// <summary>
    /// The current fit's cost for each kept row, d·log σ² + charge · Σ 1/(m − j) over its k columns, where m is the number
    /// of rows and d the reals in a number. The best of p useless columns gains about 2·log p · m/(m − j) at step j, so the
    /// charge is a little above 2·log p, or the BIC's d·log m if that is more. The extended BIC charges later columns
    /// less, and lets trimming and selection together fit noise.
    /// </summary>
    public double Cost(int columns)
    {
        int parts = table.Kernels.Parts;
        double rows = fit.KeptCount;
        double charge = Math.Max(parts * Math.Log(rows), 2 * (Math.Log(table.Columns) + parts));
        return (parts * Math.Log(fit.Variance)) - (charge * Math.Log(1 - (columns / rows)));
    }

    private void Start(bool[] kept)
    {
        fit.Reset(kept);
        table.Matrix.Correlate(allColumns, fit.OnKeptRows(table.Y), correlations);
        for (int j = 0; j < squares.Length; j++)
        {
            squares[j] = fit.KeptSquare(j);
            spentSquares[j] = SpentShare * squares[j];
        }

        for (int k = 0; k < fit.Size; k++)
        {
            ProjectOut(k);
        }
    }

    /// <summary>Takes a basis vector q out of every column: ⟨φ, r⟩ loses ⟨φ, q⟩⟨q, y⟩, and ‖φ‖² loses |⟨φ, q⟩|².</summary>
    [MethodImpl(Jit.Hot)]
    private void ProjectOut(int k)
    {
        table.Matrix.Correlate(allColumns, fit.KeptBasisVector(k), overlaps);
        Complex coordinate = fit.Coordinate(k);
        for (int j = 0; j < overlaps.Length; j++)
        {
            correlations[j] -= overlaps[j] * coordinate;
            squares[j] -= overlaps[j].Square();
        }
    }

    /// <summary>The column with the largest gain, |⟨φ, r⟩|² / ‖φ‖², if any has one.</summary>
    [MethodImpl(Jit.Hot)]
    private int? Strongest()
    {
        int? strongest = null;
        double largestGain = 0;
        for (int j = 0; j < squares.Length; j++)
        {
            if (squares[j] > spentSquares[j] && correlations[j].Square() > largestGain * squares[j])
            {
                largestGain = correlations[j].Square() / squares[j];
                strongest = j;
            }
        }

        return strongest;
    }
}
