using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MLasso.Kernels;

namespace MLasso.Solving.Descent;

/// <summary>
/// Under Huber's loss on real data, W changes only in the rows that cross the threshold, and each is one term of the
/// <see cref="Hessian"/>. This finds those rows, and brings their terms up to date.
/// </summary>
/// <param name="state">The iterate.</param>
/// <param name="lossCurvature">W, as the Hessian's factor has it.</param>
/// <param name="coupling">Changes in the same rows.</param>
internal sealed class CrossedRows(SolverState state, AlignedVector lossCurvature, ScaleCoupling coupling)
{
    // Following more than one row in this many costs more than the steps that it would save.
    private const int RowsPerCrossing = 32;

    // Rows are read a column at a time, so that the waits for memory overlap.
    private const int RowsPerRead = 32;

    private readonly List<int> crossed = [];
    private readonly List<double> entries = [];

    /// <summary>Lists the rows that W has on the wrong side of the threshold. Returns false if there are none, or too many.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Find()
    {
        int most = 1 + (state.Matrix.Rows / RowsPerCrossing);
        ReadOnlySpan<Vector<double>> residuals = MemoryMarshal.Cast<double, Vector<double>>(state.Residual.Span);
        ReadOnlySpan<Vector<double>> clipped = MemoryMarshal.Cast<double, Vector<double>>(state.PseudoResidual.Span);
        ReadOnlySpan<Vector<double>> curvatures = MemoryMarshal.Cast<double, Vector<double>>(lossCurvature.Span);
        crossed.Clear();
        for (int b = 0; b < residuals.Length && crossed.Count <= most; b++)
        {
            Vector<long> isInside = Vector.Equals(residuals[b], clipped[b]);
            Vector<long> wasInside = Vector.Equals(curvatures[b], Vector<double>.One);
            for (int lane = 0; isInside != wasInside && lane < Vector<double>.Count; lane++)
            {
                int i = (b * Vector<double>.Count) + lane;
                if (isInside[lane] != wasInside[lane] && state.Design.Weights.Roots.Span[i] > 0)
                {
                    crossed.Add(i);
                }
            }
        }

        return crossed.Count > 0 && crossed.Count <= most;
    }

    /// <summary>Renews the terms of the rows that were found. Returns false if the factor could not take one, and must be reset.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryFollow(ReadOnlySpan<Hessian.Variable> variables, Cholesky factor, double damping)
    {
        for (int first = 0; first < crossed.Count; first += RowsPerRead)
        {
            state.CancellationToken.ThrowIfCancellationRequested();
            int end = Math.Min(first + RowsPerRead, crossed.Count);
            ReadOnlySpan<int> rows = CollectionsMarshal.AsSpan(crossed)[first..end];
            ReadOnlySpan<double> terms = Read(rows, variables);
            for (int k = 0; k < rows.Length; k++)
            {
                int i = rows[k];
                double residual = state.Residual.Span[i];
                double clipped = state.PseudoResidual.Span[i];
                double curvature = clipped == residual ? 1 : damping * clipped / residual;
                if (!factor.TryAddTerm(terms[(k * variables.Length)..], curvature - lossCurvature.Span[i]))
                {
                    return false;
                }

                lossCurvature.Span[i] = curvature;
            }
        }

        return true;
    }

    /// <summary>The variables' entries in a few rows, row after row. It renews the coupling on the way.</summary>
    [MethodImpl(Jit.Hot)]
    private ReadOnlySpan<double> Read(ReadOnlySpan<int> rows, ReadOnlySpan<Hessian.Variable> variables)
    {
        Span<double> slopeChanges = stackalloc double[RowsPerRead];
        for (int k = 0; k < rows.Length; k++)
        {
            slopeChanges[k] = coupling.RenewRow(rows[k]);
        }

        int count = variables.Length;
        CollectionsMarshal.SetCount(entries, rows.Length * count);
        Span<double> terms = CollectionsMarshal.AsSpan(entries);
        Span<double> column = stackalloc double[RowsPerRead];
        for (int v = 0; v < count; v++)
        {
            state.Matrix.ReadRealEntries(variables[v].Column, rows, column);
            double sign = variables[v].Axis.Real;
            double change = 0;
            for (int k = 0; k < rows.Length; k++)
            {
                terms[(k * count) + v] = sign * column[k];
                change += column[k] * slopeChanges[k];
            }

            coupling.AddToColumn(variables[v].Column, change);
        }

        return terms;
    }
}
