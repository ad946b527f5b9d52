using System.Runtime.CompilerServices;

namespace MLasso.Kernels;

internal static class Jit
{
    /// <summary>For inner loops. It skips the JIT's unoptimised tiers, in which a program's first fits would run ten times slower.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
}
