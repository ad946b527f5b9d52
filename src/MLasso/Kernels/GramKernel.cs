using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace MLasso.Kernels;

/// <summary>
/// All dot products among real columns, as a sum of the rows' outer products. A tile of them is four columns by three
/// registers of columns, so that its sums fit the 16 registers of any target.
/// </summary>
internal static unsafe class GramKernel<T>
    where T : struct, ILanes<T>
{
    // Rows are taken a panel at a time. It is cut into slivers of a few columns, which are stored by rows.
    private const int PanelRows = 192;
    private const int TileHeight = 4;
    private const int TileRegisters = 3;

    // The next panel is fetched this many columns ahead of its packing. More would push this one out of the second-level cache.
    private const int FetchedAhead = 48;

    private static int SliverWidth
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.Count > TileHeight ? T.Count : TileHeight;
    }

    // One more cache line keeps the slivers from sharing cache sets.
    private static int SliverLength => (PanelRows * SliverWidth) + VectorKernels.Block;

    /// <inheritdoc cref="VectorKernels.Gram"/>
    [MethodImpl(Jit.Hot)]
    public static ColumnStore Multiply(ReadOnlySpan<double> columns, int length, CancellationToken cancellationToken)
    {
        // Tiles at the edge reach past the last column, into slivers of zeros.
        int count = columns.Length / length;
        int reach = VectorKernels.Padded(count + (TileRegisters * T.Count));
        var gram = new ColumnStore(VectorKernels.Padded(count), reach);
        var panel = new ColumnStore(reach / SliverWidth, SliverLength);
        Pack(new Rows(columns, length, 0), 0, count, panel);
        for (int row = 0; row < length; row += PanelRows)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int rows = Math.Min(PanelRows, length - row);
            AddPanel(panel, rows, count, gram, next: new Rows(columns, length, row + rows));
        }

        return gram;
    }

    /// <summary>
    /// Three registers of columns stay in the first-level cache while all later columns stream past them. They are then
    /// done with, and the next rows take their place there.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static void AddPanel(ColumnStore panel, int rows, int count, ColumnStore gram, Rows next)
    {
        int width = TileRegisters * T.Count;
        int fetched = 0;
        int packed = 0;
        for (int k = 0; k < count; k += width)
        {
            for (int j = k & -TileHeight; j < count; j += TileHeight)
            {
                // Each tile has one column of the next rows fetched from memory while it works.
                double* ahead = (double*)Unsafe.AsPointer(ref GetReference(next.From(fetched)));
                fetched = Math.Min(fetched + 1, Math.Min(k + FetchedAhead, count - 1));
                AddTile(ref GetReference(panel.All), rows, j, k, ref gram[j][k], gram.Length, ahead);
            }

            int done = k + width < count ? (k + width) & -SliverWidth : count;
            Pack(next, packed, done, panel);
            packed = done;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void Pack(Rows rows, int first, int end, ColumnStore panel)
    {
        for (int j = first; j < end && rows.Count > 0; j += SliverWidth)
        {
            int width = Math.Min(SliverWidth, end - j);
            Transposition.Copy(rows.From(j), rows.Stride, width, rows.Count, panel[j / SliverWidth], SliverWidth);
        }
    }

    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private static void AddTile(
        ref double panel,
        nint rows,
        int j,
        int k,
        ref double corner,
        nint stride,
        double* ahead
    )
    {
        ref double a = ref Unsafe.Add(ref panel, Place(j));
        ref double b0 = ref Unsafe.Add(ref panel, Place(k));
        ref double b1 = ref Unsafe.Add(ref panel, Place(k + T.Count));
        ref double b2 = ref Unsafe.Add(ref panel, Place(k + (2 * T.Count)));
        T s00 = default;
        T s01 = default;
        T s02 = default;
        T s10 = default;
        T s11 = default;
        T s12 = default;
        T s20 = default;
        T s21 = default;
        T s22 = default;
        T s30 = default;
        T s31 = default;
        T s32 = default;
        for (nint i = 0, end = rows * SliverWidth; i < end; i += SliverWidth)
        {
            if (Sse.IsSupported)
            {
                Sse.Prefetch1(ahead++);
            }

            T x = T.Load(ref b0, i);
            T y = T.Load(ref b1, i);
            T z = T.Load(ref b2, i);
            Accumulate(T.Broadcast(Unsafe.Add(ref a, i)), x, y, z, ref s00, ref s01, ref s02);
            Accumulate(T.Broadcast(Unsafe.Add(ref a, i + 1)), x, y, z, ref s10, ref s11, ref s12);
            Accumulate(T.Broadcast(Unsafe.Add(ref a, i + 2)), x, y, z, ref s20, ref s21, ref s22);
            Accumulate(T.Broadcast(Unsafe.Add(ref a, i + 3)), x, y, z, ref s30, ref s31, ref s32);
        }

        AddTo(ref corner, s00, s01, s02);
        AddTo(ref Unsafe.Add(ref corner, stride), s10, s11, s12);
        AddTo(ref Unsafe.Add(ref corner, 2 * stride), s20, s21, s22);
        AddTo(ref Unsafe.Add(ref corner, 3 * stride), s30, s31, s32);
    }

    /// <summary>Where a column's first row lies in the panel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place(int column) => (column / SliverWidth * SliverLength) + (column % SliverWidth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(T a, T x, T y, T z, ref T withX, ref T withY, ref T withZ)
    {
        T.AddProduct(ref withX, a, x);
        T.AddProduct(ref withY, a, y);
        T.AddProduct(ref withZ, a, z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(ref double target, T x, T y, T z)
    {
        (T.Load(ref target, 0) + x).Store(ref target, 0);
        (T.Load(ref target, T.Count) + y).Store(ref target, T.Count);
        (T.Load(ref target, 2 * T.Count) + z).Store(ref target, 2 * T.Count);
    }

    /// <summary>A panel's rows where they lie in the columns.</summary>
    private readonly ref struct Rows(ReadOnlySpan<double> columns, int length, int first)
    {
        private readonly ReadOnlySpan<double> columns = columns;

        public int Count => Math.Min(PanelRows, length - first);

        public int Stride => length;

        public ReadOnlySpan<double> From(int column) => columns[((column * length) + first)..];
    }
}
