using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MLasso.Kernels;
using MLasso.Numerics;

namespace MLasso.Solving.Descent;

/// <summary>
/// Minimises the quadratic model over the Hessian's variables, keeping every penalised modulus at or above zero:
/// head for the unconstrained minimum, fix at zero the first coefficient to get there, and solve again.
/// </summary>
internal sealed class NewtonDirection(SolverState state, Hessian hessian)
{
    // For each variable: minus the objective's slope, the model's minimum H⁻¹·force, and how far the walk has come.
    private readonly List<double> force = [];
    private readonly List<double> goal = [];
    private readonly List<double> reached = [];
    private readonly Complex[] changes = new Complex[state.Matrix.Columns];
    private readonly List<(int Column, Complex Change)> moves = [];

    /// <summary>The force on each variable, which may be added to between <see cref="Start"/> and <see cref="Find"/>.</summary>
    public Span<double> Force => CollectionsMarshal.AsSpan(force);

    /// <summary>The changes that lead to the minimiser, one for each column that moves.</summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<(int Column, Complex Change)> Find()
    {
        moves.Clear();
        while (Advance() is int blocker)
        {
            int column = hessian.Variables[blocker].Column;
            AddMove(column, -state.Coefficients[column]);
            FixAtZero(blocker);
        }

        AddReached();
        return CollectionsMarshal.AsSpan(moves);
    }

    /// <summary>The force on a variable is the pull along its axis, less the penalty if that axis is the sign.</summary>
    [MethodImpl(Jit.Hot)]
    public void Start()
    {
        force.Clear();
        reached.Clear();
        foreach (Hessian.Variable variable in hessian.Variables)
        {
            int j = variable.Column;
            double pull = state.Pull(j).Along(hessian.Axis(j, variable.IsAcross));
            force.Add(variable.IsAcross ? pull : pull - state.Level(j));
            reached.Add(0);
        }
    }

    /// <summary>Goes towards the model's minimum, and returns the variable that blocks the way, if any.</summary>
    [MethodImpl(Jit.Hot)]
    private int? Advance()
    {
        CollectionsMarshal.SetCount(goal, force.Count);
        hessian.Factor.Solve(CollectionsMarshal.AsSpan(force), CollectionsMarshal.AsSpan(goal));
        ReadOnlySpan<Hessian.Variable> variables = hessian.Variables;
        int? blocker = null;
        double share = 1;
        for (int v = 0; v < variables.Length; v++)
        {
            int j = variables[v].Column;
            bool shrinksPenalisedModulus = goal[v] < 0 && !variables[v].IsAcross && state.HasCorner(j);
            if (!shrinksPenalisedModulus)
            {
                continue;
            }

            double room = Math.Max(state.Coefficients[j].Modulus() + reached[v], 0);
            double fall = reached[v] - goal[v];
            if (room < share * fall)
            {
                share = room / fall;
                blocker = v;
            }
        }

        for (int v = 0; v < variables.Length; v++)
        {
            reached[v] = blocker is null ? goal[v] : reached[v] + (share * (goal[v] - reached[v]));
        }

        return blocker;
    }

    /// <summary>Takes the blocker's column out of the model. Its move of −|βⱼ| adds |βⱼ|·H[:, blocker] to the others' force.</summary>
    private void FixAtZero(int blocker)
    {
        int column = hessian.Variables[blocker].Column;
        Complex coefficient = state.Coefficients[column];
        if (!coefficient.IsZero())
        {
            hessian.Factor.AddColumn(blocker, coefficient.Modulus(), CollectionsMarshal.AsSpan(force));
        }

        for (int v = force.Count - 1; v >= blocker; v--)
        {
            if (hessian.Variables[v].Column == column)
            {
                hessian.Remove(v);
                force.RemoveAt(v);
                reached.RemoveAt(v);
            }
        }
    }

    /// <summary>Gathers each column's variables into one change, and lists it once.</summary>
    [MethodImpl(Jit.Hot)]
    private void AddReached()
    {
        ReadOnlySpan<Hessian.Variable> variables = hessian.Variables;
        for (int v = 0; v < variables.Length; v++)
        {
            int j = variables[v].Column;
            changes[j] += hessian.Axis(j, variables[v].IsAcross).Times(reached[v]);
        }

        foreach (Hessian.Variable variable in variables)
        {
            AddMove(variable.Column, changes[variable.Column]);
            changes[variable.Column] = Complex.Zero;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddMove(int column, Complex change)
    {
        if (!change.IsZero())
        {
            moves.Add((column, change));
        }
    }
}
