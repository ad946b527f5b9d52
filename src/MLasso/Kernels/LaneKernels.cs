using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace MLasso.Kernels;

/// <summary>The loops of <see cref="VectorKernels"/> at the width of <typeparamref name="T"/>.</summary>
internal sealed class LaneKernels<T>(bool isComplex) : VectorKernels(isComplex)
    where T : struct, ILanes<T>
{
    // Each quarter of it fills a few pages, which is the span over which a processor fetches ahead.
    private const int LongVector = 8192;

    [MethodImpl(Jit.Hot)]
    public override double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ref double x = ref GetReference(a);
        ref double y = ref GetReference(b);
        T sum0 = default;
        T sum1 = default;
        T sum2 = default;
        T sum3 = default;

        // Four sums, so that no addition waits for the one before it. They take turns in a short vector. In a long one
        // each has a quarter to itself, since memory serves four runs faster than one.
        nint whole = a.Length & -(4 * T.Count);
        bool isLong = a.Length >= LongVector;
        nint gap = isLong ? whole >> 2 : T.Count;
        nint step = isLong ? T.Count : 4 * T.Count;
        for (nint i = 0, k = 2 * gap, end = isLong ? gap : whole; i < end; i += step, k += step)
        {
            T.AddProduct(ref sum0, T.Load(ref x, i), T.Load(ref y, i));
            T.AddProduct(ref sum1, T.Load(ref x, i + gap), T.Load(ref y, i + gap));
            T.AddProduct(ref sum2, T.Load(ref x, k), T.Load(ref y, k));
            T.AddProduct(ref sum3, T.Load(ref x, k + gap), T.Load(ref y, k + gap));
        }

        for (nint i = whole; i < a.Length; i += T.Count)
        {
            T.AddProduct(ref sum0, T.Load(ref x, i), T.Load(ref y, i));
        }

        return (sum0 + sum1 + (sum2 + sum3)).Sum();
    }

    [MethodImpl(Jit.Hot)]
    public override Complex Inner(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        if (!IsComplex)
        {
            return Dot(a, b);
        }

        ref double x = ref GetReference(a);
        ref double y = ref GetReference(b);
        T reRe = default;
        T imIm = default;
        T reIm = default;
        T imRe = default;
        for (nint i = 0, half = a.Length >> 1; i < half; i += T.Count)
        {
            T xRe = T.Load(ref x, i);
            T xIm = T.Load(ref x, half + i);
            T yRe = T.Load(ref y, i);
            T yIm = T.Load(ref y, half + i);
            T.AddProduct(ref reRe, xRe, yRe);
            T.AddProduct(ref imIm, xIm, yIm);
            T.AddProduct(ref reIm, xRe, yIm);
            T.AddProduct(ref imRe, xIm, yRe);
        }

        return new Complex((reRe + imIm).Sum(), (reIm - imRe).Sum());
    }

    [MethodImpl(Jit.Hot)]
    public override void AddScaled(double factor, ReadOnlySpan<double> x, Span<double> y)
    {
        ref double source = ref GetReference(x);
        ref double target = ref GetReference(y);
        T multiple = T.Broadcast(factor);
        for (nint i = 0; i < x.Length; i += T.Count)
        {
            T.MultiplyAdd(multiple, T.Load(ref source, i), T.Load(ref target, i)).Store(ref target, i);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void AddMultiple(Complex factor, ReadOnlySpan<double> x, Span<double> y)
    {
        if (!IsComplex)
        {
            AddScaled(factor.Real, x, y);
            return;
        }

        ref double source = ref GetReference(x);
        ref double target = ref GetReference(y);
        T re = T.Broadcast(factor.Real);
        T im = T.Broadcast(factor.Imaginary);
        T minusIm = T.Broadcast(-factor.Imaginary);
        for (nint i = 0, half = x.Length >> 1; i < half; i += T.Count)
        {
            T xRe = T.Load(ref source, i);
            T xIm = T.Load(ref source, half + i);
            T yRe = T.Load(ref target, i);
            T yIm = T.Load(ref target, half + i);
            T.MultiplyAdd(re, xRe, T.MultiplyAdd(minusIm, xIm, yRe)).Store(ref target, i);
            T.MultiplyAdd(re, xIm, T.MultiplyAdd(im, xRe, yIm)).Store(ref target, half + i);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override Complex AddThenInner(
        Complex factor,
        ReadOnlySpan<double> x,
        Span<double> y,
        ReadOnlySpan<double> next
    )
    {
        if (!IsComplex)
        {
            AddScaled(factor.Real, x, y);
            return Dot(next, y);
        }

        ref double source = ref GetReference(x);
        ref double target = ref GetReference(y);
        ref double other = ref GetReference(next);
        T re = T.Broadcast(factor.Real);
        T im = T.Broadcast(factor.Imaginary);
        T minusIm = T.Broadcast(-factor.Imaginary);
        T reRe = default;
        T imIm = default;
        T reIm = default;
        T imRe = default;
        for (nint i = 0, half = x.Length >> 1; i < half; i += T.Count)
        {
            T xRe = T.Load(ref source, i);
            T xIm = T.Load(ref source, half + i);
            T yRe = T.MultiplyAdd(re, xRe, T.MultiplyAdd(minusIm, xIm, T.Load(ref target, i)));
            T yIm = T.MultiplyAdd(re, xIm, T.MultiplyAdd(im, xRe, T.Load(ref target, half + i)));
            T nextRe = T.Load(ref other, i);
            T nextIm = T.Load(ref other, half + i);
            yRe.Store(ref target, i);
            yIm.Store(ref target, half + i);
            T.AddProduct(ref reRe, nextRe, yRe);
            T.AddProduct(ref imIm, nextIm, yIm);
            T.AddProduct(ref reIm, nextRe, yIm);
            T.AddProduct(ref imRe, nextIm, yRe);
        }

        return new Complex((reRe + imIm).Sum(), (reIm - imRe).Sum());
    }

    [MethodImpl(Jit.Hot)]
    public override Four<double> DotFour(ReadOnlySpan<double> store, Four<int> starts, ReadOnlySpan<double> x)
    {
        ref double a = ref Unsafe.Add(ref GetReference(store), starts.A);
        ref double b = ref Unsafe.Add(ref GetReference(store), starts.B);
        ref double c = ref Unsafe.Add(ref GetReference(store), starts.C);
        ref double d = ref Unsafe.Add(ref GetReference(store), starts.D);
        ref double shared = ref GetReference(x);
        T sumA = default;
        T sumB = default;
        T sumC = default;
        T sumD = default;
        for (nint i = 0; i < x.Length; i += T.Count)
        {
            T value = T.Load(ref shared, i);
            T.AddProduct(ref sumA, T.Load(ref a, i), value);
            T.AddProduct(ref sumB, T.Load(ref b, i), value);
            T.AddProduct(ref sumC, T.Load(ref c, i), value);
            T.AddProduct(ref sumD, T.Load(ref d, i), value);
        }

        return new Four<double>(sumA.Sum(), sumB.Sum(), sumC.Sum(), sumD.Sum());
    }

    [MethodImpl(Jit.Hot)]
    public override (Four<double> Real, Four<double> Imaginary) InnerFour(
        ReadOnlySpan<double> store,
        Four<int> starts,
        ReadOnlySpan<double> x
    )
    {
        ref double a = ref Unsafe.Add(ref GetReference(store), starts.A);
        ref double b = ref Unsafe.Add(ref GetReference(store), starts.B);
        ref double c = ref Unsafe.Add(ref GetReference(store), starts.C);
        ref double d = ref Unsafe.Add(ref GetReference(store), starts.D);
        ref double shared = ref GetReference(x);
        T realA = default;
        T realB = default;
        T realC = default;
        T realD = default;
        T imaginaryA = default;
        T imaginaryB = default;
        T imaginaryC = default;
        T imaginaryD = default;
        for (nint i = 0, half = x.Length >> 1, k = half; i < half; i += T.Count, k += T.Count)
        {
            T re = T.Load(ref shared, i);
            T im = T.Load(ref shared, k);
            T minusRe = default(T) - re;
            AddInner(T.Load(ref a, i), T.Load(ref a, k), re, im, minusRe, ref realA, ref imaginaryA);
            AddInner(T.Load(ref b, i), T.Load(ref b, k), re, im, minusRe, ref realB, ref imaginaryB);
            AddInner(T.Load(ref c, i), T.Load(ref c, k), re, im, minusRe, ref realC, ref imaginaryC);
            AddInner(T.Load(ref d, i), T.Load(ref d, k), re, im, minusRe, ref realD, ref imaginaryD);
        }

        return (
            new Four<double>(realA.Sum(), realB.Sum(), realC.Sum(), realD.Sum()),
            new Four<double>(imaginaryA.Sum(), imaginaryB.Sum(), imaginaryC.Sum(), imaginaryD.Sum())
        );
    }

    [MethodImpl(Jit.Hot)]
    public override void AddFour(Four<double> factors, ReadOnlySpan<double> store, Four<int> starts, Span<double> y)
    {
        ref double a = ref Unsafe.Add(ref GetReference(store), starts.A);
        ref double b = ref Unsafe.Add(ref GetReference(store), starts.B);
        ref double c = ref Unsafe.Add(ref GetReference(store), starts.C);
        ref double d = ref Unsafe.Add(ref GetReference(store), starts.D);
        ref double target = ref GetReference(y);
        T factorA = T.Broadcast(factors.A);
        T factorB = T.Broadcast(factors.B);
        T factorC = T.Broadcast(factors.C);
        T factorD = T.Broadcast(factors.D);
        for (nint i = 0; i < y.Length; i += T.Count)
        {
            T sum = T.MultiplyAdd(factorA, T.Load(ref a, i), T.Load(ref target, i));
            T.AddProduct(ref sum, factorB, T.Load(ref b, i));
            T.AddProduct(ref sum, factorC, T.Load(ref c, i));
            T.MultiplyAdd(factorD, T.Load(ref d, i), sum).Store(ref target, i);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Mix(Four<double> map, Span<double> x, Span<double> y)
    {
        ref double first = ref GetReference(x);
        ref double second = ref GetReference(y);
        T a = T.Broadcast(map.A);
        T b = T.Broadcast(map.B);
        T c = T.Broadcast(map.C);
        T d = T.Broadcast(map.D);
        for (nint i = 0; i < x.Length; i += T.Count)
        {
            T oldX = T.Load(ref first, i);
            T oldY = T.Load(ref second, i);
            T.MultiplyAdd(a, oldX, b * oldY).Store(ref first, i);
            T.MultiplyAdd(c, oldX, d * oldY).Store(ref second, i);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Scale(double factor, Span<double> x)
    {
        ref double target = ref GetReference(x);
        T multiple = T.Broadcast(factor);
        for (nint i = 0; i < x.Length; i += T.Count)
        {
            (multiple * T.Load(ref target, i)).Store(ref target, i);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override double Clip(
        ReadOnlySpan<double> x,
        double level,
        ReadOnlySpan<double> rowLevels,
        Span<double> clipped
    )
    {
        ref double source = ref GetReference(x);
        ref double levels = ref GetReference(rowLevels);
        ref double target = ref GetReference(clipped);
        T common = T.Broadcast(level);
        T energy = default;
        nint rows = rowLevels.Length;
        if (!IsComplex)
        {
            for (nint i = 0; i < rows; i += T.Count)
            {
                T value = Clamp(T.Load(ref source, i), common * T.Load(ref levels, i));
                value.Store(ref target, i);
                T.AddProduct(ref energy, value, value);
            }

            return energy.Sum();
        }

        for (nint i = 0; i < rows; i += T.Count)
        {
            T re = T.Load(ref source, i);
            T im = T.Load(ref source, rows + i);
            T kept = KeptShare(re, im, common * T.Load(ref levels, i));
            re *= kept;
            im *= kept;
            re.Store(ref target, i);
            im.Store(ref target, rows + i);
            energy += T.MultiplyAdd(re, re, im * im);
        }

        return energy.Sum();
    }

    [MethodImpl(Jit.Hot)]
    public override double DotClipped(
        ReadOnlySpan<double> x,
        double share,
        ReadOnlySpan<double> direction,
        double level,
        ReadOnlySpan<double> rowLevels
    )
    {
        ref double source = ref GetReference(x);
        ref double along = ref GetReference(direction);
        ref double levels = ref GetReference(rowLevels);
        T common = T.Broadcast(level);
        T step = T.Broadcast(share);
        T sum = default;
        for (nint i = 0, rows = rowLevels.Length; i < rows; i += T.Count)
        {
            T limit = common * T.Load(ref levels, i);
            T alongRe = T.Load(ref along, i);
            T re = T.MultiplyAdd(step, alongRe, T.Load(ref source, i));
            if (!IsComplex)
            {
                sum += alongRe * Clamp(re, limit);
                continue;
            }

            T alongIm = T.Load(ref along, rows + i);
            T im = T.MultiplyAdd(step, alongIm, T.Load(ref source, rows + i));
            T kept = KeptShare(re, im, limit);
            sum += T.MultiplyAdd(alongRe, re * kept, alongIm * (im * kept));
        }

        return sum.Sum();
    }

    [MethodImpl(Jit.Hot)]
    public override void MapEntries(ReadOnlySpan<double> maps, Span<double> x)
    {
        ref double map = ref GetReference(maps);
        ref double target = ref GetReference(x);
        if (!IsComplex)
        {
            for (nint i = 0; i < x.Length; i += T.Count)
            {
                (T.Load(ref map, i) * T.Load(ref target, i)).Store(ref target, i);
            }

            return;
        }

        for (nint i = 0, half = x.Length >> 1; i < half; i += T.Count)
        {
            T re = T.Load(ref target, i);
            T im = T.Load(ref target, half + i);
            T cross = T.Load(ref map, half + i);
            T.MultiplyAdd(T.Load(ref map, i), re, cross * im).Store(ref target, i);
            T.MultiplyAdd(T.Load(ref map, half + half + i), im, cross * re).Store(ref target, half + i);
        }
    }

    public override ColumnStore Gram(ReadOnlySpan<double> columns, int length, CancellationToken cancellationToken) =>
        GramKernel<T>.Multiply(columns, length, cancellationToken);

    /// <summary>Adds conj(v) · x to a running sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddInner(T vRe, T vIm, T xRe, T xIm, T minusXRe, ref T real, ref T imaginary)
    {
        T.AddProduct(ref real, vRe, xRe);
        T.AddProduct(ref imaginary, vRe, xIm);
        T.AddProduct(ref real, vIm, xIm);
        T.AddProduct(ref imaginary, vIm, minusXRe);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Clamp(T value, T limit) => T.Max(T.Min(value, limit), default(T) - limit);

    /// <summary>min(1, limit / |re + j·im|). The floor keeps 0/0 out of the padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T KeptShare(T re, T im, T limit)
    {
        T modulus = T.Sqrt(T.Max(T.MultiplyAdd(re, re, im * im), T.Broadcast(1e-300)));
        return T.Min(modulus, limit) / modulus;
    }
}
