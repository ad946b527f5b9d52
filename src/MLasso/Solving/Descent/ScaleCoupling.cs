using System.Runtime.CompilerServices;
using MLasso.Kernels;
using MLasso.Numerics;

namespace MLasso.Solving.Descent;

/// <summary>
/// How the correlations move with σ under Huber's loss, where u = ∂r_ψ/∂σ is r_ψ/σ in the clipped rows and 0 in the rest.
/// It belongs to a <see cref="Hessian"/>, and is as old as that one's W.
/// </summary>
internal sealed class ScaleCoupling(SolverState state)
{
    private readonly AlignedVector rowSlopes = state.Matrix.NewVector();
    private readonly Complex[] columnSlopes = new Complex[state.Matrix.Columns];

    /// <summary>‖u‖².</summary>
    public double Energy { get; private set; }

    /// <summary>The part of ⟨φⱼ, u⟩ along an axis, for a column that was added since the last reset.</summary>
    public double Along(int column, Complex axis) => columnSlopes[column].Along(axis);

    /// <summary>Takes u from the current residual.</summary>
    [MethodImpl(Jit.Hot)]
    public void Reset()
    {
        Span<double> slopes = rowSlopes;
        for (int i = 0; i < slopes.Length; i++)
        {
            slopes[i] = RowSlope(i);
        }

        Energy = state.Kernels.Dot(slopes, slopes);
    }

    public void AddColumn(int column) => columnSlopes[column] = state.Matrix.Correlate(column, rowSlopes);

    /// <summary>Takes a real row's part of u from the current residual, and returns its change.</summary>
    public double RenewRow(int row)
    {
        double old = rowSlopes.Span[row];
        double slope = RowSlope(row);
        rowSlopes.Span[row] = slope;
        Energy += (slope * slope) - (old * old);
        return slope - old;
    }

    /// <summary>Adds a row's entry in this column times that row's change.</summary>
    public void AddToColumn(int column, double product) => columnSlopes[column] += product;

    /// <summary>Clipping changes both parts of a complex entry, unless one is 0, so each is judged alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RowSlope(int place)
    {
        double clipped = state.PseudoResidual.Span[place];
        return clipped == state.Residual.Span[place] ? 0 : clipped / state.Scale;
    }
}
