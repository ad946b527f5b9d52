using System.Runtime.CompilerServices;
using Complex32 = MathNet.Numerics.Complex32;

namespace MLasso.Numerics;

/// <summary>Arithmetic on the solver's scalars. They are normalised, so it can skip the overflow care of <see cref="Complex.Abs"/>.</summary>
internal static class Scalars
{
    /// <summary>The spacing of doubles at 1.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    private const int SmallestExponent = -1000;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Square(this Complex x) => (x.Real * x.Real) + (x.Imaginary * x.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Modulus(this Complex x) => x.Imaginary == 0 ? Math.Abs(x.Real) : Math.Sqrt(x.Square());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsZero(this Complex x) => x.Real == 0 && x.Imaginary == 0;

    /// <summary>x · factor, without the branches that the operator spends on infinities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Times(this Complex x, double factor) => new(x.Real * factor, x.Imaginary * factor);

    /// <summary>Re(conj(axis) · x): the part of x along a unit axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Along(this Complex x, Complex axis) => (x.Real * axis.Real) + (x.Imaginary * axis.Imaginary);

    /// <summary>x / |x|, for x other than 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Sign(this Complex x) =>
        x.Imaginary == 0 ? Math.CopySign(1, x.Real) : x.Times(1 / Math.Sqrt(x.Square()));

    /// <summary>j·x: x turned by a right angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex QuarterTurn(this Complex x) => new(-x.Imaginary, x.Real);

    /// <summary>2 to the given power, which is raised if need be so that the reciprocal is finite. Scaling by it rounds nothing.</summary>
    public static double PowerOfTwo(int exponent) => Math.ScaleB(1, Math.Max(exponent, SmallestExponent));

    /// <summary>Whether one of the types that <see cref="From"/> takes is complex.</summary>
    public static bool IsComplex<T>() => typeof(T) == typeof(Complex) || typeof(T) == typeof(Complex32);

    /// <summary>Throws unless the type is one that <see cref="From"/> takes.</summary>
    public static void RequireSupported<T>(string name)
    {
        if (!IsComplex<T>() && typeof(T) != typeof(double) && typeof(T) != typeof(float))
        {
            throw Guard.Invalid(
                name,
                $"{name} holds {typeof(T).Name}, but must hold Double, Single, Complex or Complex32."
            );
        }
    }

    /// <summary>Widens a user's number, which is real or complex, in single or double precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex From<T>(T value)
        where T : struct
    {
        if (typeof(T) == typeof(double))
        {
            return Unsafe.BitCast<T, double>(value);
        }

        if (typeof(T) == typeof(float))
        {
            return Unsafe.BitCast<T, float>(value);
        }

        return typeof(T) == typeof(Complex32)
            ? Unsafe.BitCast<T, Complex32>(value).ToComplex()
            : Unsafe.BitCast<T, Complex>(value);
    }

    /// <summary>The inverse of <see cref="From"/>, for a double or a <see cref="Complex"/>.</summary>
    public static T To<T>(Complex value)
        where T : struct =>
        typeof(T) == typeof(double) ? Unsafe.BitCast<double, T>(value.Real) : Unsafe.BitCast<Complex, T>(value);

    /// <summary>⟨a, b⟩ = Σ conj(a) · b, for vectors too short to be worth laying out for the kernels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Inner(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b)
    {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < a.Length; i++)
        {
            real += (a[i].Real * b[i].Real) + (a[i].Imaginary * b[i].Imaginary);
            imaginary += (a[i].Real * b[i].Imaginary) - (a[i].Imaginary * b[i].Real);
        }

        return new(real, imaginary);
    }
}
