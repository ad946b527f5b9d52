using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MLasso.Kernels;

/// <summary>Turns rows into columns. It reads a few rows from end to end, and writes a whole cache line at a time.</summary>
internal static unsafe class Transposition
{
    // The rows that give each column one cache line.
    private const int Line = VectorKernels.Block;

    // The processor fetches ahead in this many rows at once, if each is longer than a page.
    private const int LongRowsPerBand = 2 * Line;
    private const int PageDoubles = 512;

    // Shorter rows end before it has learnt to, so the next band is asked for while this one is turned.
    private const int ShortRowsPerBand = 8 * Line;

    // A target of this many doubles has left the caches before it is next read, so it is written past them.
    private const int SmallestStreamed = 1 << 20;

    private const int Square = 4;

    /// <summary>target[j · targetStride + i] = source[i · sourceStride + j], for i &lt; rows and j &lt; width.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Copy(
        ReadOnlySpan<double> source,
        int sourceStride,
        int rows,
        int width,
        Span<double> target,
        int targetStride
    )
    {
        fixed (double* from = source[..(((rows - 1) * sourceStride) + width)])
        fixed (double* to = target[..(((width - 1) * targetStride) + rows)])
        {
            int wholeRows = Avx.IsSupported ? rows & -Square : 0;
            int wholeWidth = width & -Square;
            bool isAligned = (nint)to % (Line * sizeof(double)) == 0 && targetStride % Line == 0;
            bool streams = isAligned && rows * width >= SmallestStreamed;
            int bandRows = width < PageDoubles ? ShortRowsPerBand : LongRowsPerBand;
            for (nint top = 0; top < rows; top += bandRows)
            {
                var band = new Band(from + (top * sourceStride), sourceStride, to + top, targetStride);
                nint height = Math.Min(bandRows, rows - top);
                nint wholeHeight = Math.Clamp(wholeRows - top, 0, height);
                CopySquares(band, wholeHeight, wholeWidth, streams);
                CopyEntries(band, wholeHeight, height, 0, wholeWidth);
                CopyEntries(band, 0, height, wholeWidth, width);
            }

            if (streams && Sse.IsSupported)
            {
                // Streamed stores are not ordered with the one that hands the target to another thread.
                Sse.StoreFence();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyEntries(Band band, nint top, nint bottom, nint left, nint right)
    {
        for (nint j = left; j < right && top < bottom; j++)
        {
            for (nint i = top; i < bottom; i++)
            {
                *band.Target(i, j) = *band.Source(i, j);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void CopySquares(Band band, nint rows, nint width, bool streams)
    {
        bool fetches = streams && width < PageDoubles;
        double* ahead = band.Source(rows, 0);
        nint stride = band.TargetStride;
        for (nint j = 0; j < width; j += Square)
        {
            nint i = 0;
            for (; i + Line <= rows; i += Line)
            {
                for (int line = 0; fetches && line < Square; line++, ahead += Line)
                {
                    Sse.Prefetch1(ahead);
                }

                Four<Vector256<double>> upper = Turn(band.Source(i, j), band.SourceStride);
                Four<Vector256<double>> lower = Turn(band.Source(i + Square, j), band.SourceStride);
                double* write = band.Target(i, j);
                WriteLine(write, upper.A, lower.A, streams);
                WriteLine(write + stride, upper.B, lower.B, streams);
                WriteLine(write + (2 * stride), upper.C, lower.C, streams);
                WriteLine(write + (3 * stride), upper.D, lower.D, streams);
            }

            if (i < rows)
            {
                Four<Vector256<double>> last = Turn(band.Source(i, j), band.SourceStride);
                double* write = band.Target(i, j);
                last.A.Store(write);
                last.B.Store(write + stride);
                last.C.Store(write + (2 * stride));
                last.D.Store(write + (3 * stride));
            }
        }
    }

    /// <summary>The columns of a square of 4 × 4 entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four<Vector256<double>> Turn(double* read, nint stride)
    {
        const byte LowerHalves = 0x20;
        const byte UpperHalves = 0x31;
        Vector256<double> a = Vector256.Load(read);
        Vector256<double> b = Vector256.Load(read + stride);
        Vector256<double> c = Vector256.Load(read + (2 * stride));
        Vector256<double> d = Vector256.Load(read + (3 * stride));
        Vector256<double> evenTop = Avx.UnpackLow(a, b);
        Vector256<double> oddTop = Avx.UnpackHigh(a, b);
        Vector256<double> evenBottom = Avx.UnpackLow(c, d);
        Vector256<double> oddBottom = Avx.UnpackHigh(c, d);
        return new Four<Vector256<double>>(
            Avx.Permute2x128(evenTop, evenBottom, LowerHalves),
            Avx.Permute2x128(oddTop, oddBottom, LowerHalves),
            Avx.Permute2x128(evenTop, evenBottom, UpperHalves),
            Avx.Permute2x128(oddTop, oddBottom, UpperHalves)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteLine(double* write, Vector256<double> first, Vector256<double> second, bool streams)
    {
        if (streams)
        {
            first.StoreAlignedNonTemporal(write);
            second.StoreAlignedNonTemporal(write + Square);
        }
        else
        {
            first.Store(write);
            second.Store(write + Square);
        }
    }

    /// <summary>Some neighbouring rows of the source, and where their entries go.</summary>
    private readonly struct Band(double* source, nint sourceStride, double* target, nint targetStride)
    {
        public nint SourceStride => sourceStride;

        public nint TargetStride => targetStride;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double* Source(nint i, nint j) => source + (i * sourceStride) + j;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double* Target(nint i, nint j) => target + (j * targetStride) + i;
    }
}
