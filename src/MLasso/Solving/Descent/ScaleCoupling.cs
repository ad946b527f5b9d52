using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
        Span<Vector<double>> slopes = MemoryMarshal.Cast<double, Vector<double>>(rowSlopes.Span);
        ReadOnlySpan<Vector<double>> residuals = MemoryMarshal.Cast<double, Vector<double>>(state.Residual.Span);
        ReadOnlySpan<Vector<double>> clipped = MemoryMarshal.Cast<double, Vector<double>>(state.PseudoResidual.Span);
        double inverseScale = 1 / state.Scale;

        // Clipping changes both parts of a complex entry, unless one is 0, so each part is judged alone.
        for (int b = 0; b < slopes.Length; b++)
        {
            Vector<long> isInside = Vector.Equals(residuals[b], clipped[b]);
            slopes[b] = Vector.ConditionalSelect(isInside, Vector<double>.Zero, clipped[b] * inverseScale);
        }

        Energy = state.Kernels.Dot(rowSlopes, rowSlopes);
    }

    public void AddColumn(int column) => columnSlopes[column] = state.Matrix.Correlate(column, rowSlopes);

    /// <summary>Takes a real row's part of u from the current residual, and returns its change.</summary>
    public double RenewRow(int row)
    {
        double old = rowSlopes.Span[row];
        double clipped = state.PseudoResidual.Span[row];
        double slope = clipped == state.Residual.Span[row] ? 0 : clipped / state.Scale;
        rowSlopes.Span[row] = slope;
        Energy += (slope * slope) - (old * old);
        return slope - old;
    }

    /// <summary>Adds a row's entry in this column times that row's change.</summary>
    public void AddToColumn(int column, double product) => columnSlopes[column] += product;
}
