using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLasso.Kernels;

/// <summary>Vectors of one padded length, end to end in one allocation.</summary>
internal sealed class ColumnStore(int count, int length, AlignedVector data)
{
    /// <summary>The most doubles that one store can hold.</summary>
    public const int Capacity = 2_000_000_000;

    public ColumnStore(int count, int length, bool cleared = true)
        : this(count, length, new AlignedVector(checked(count * length), cleared)) { }

    public ColumnStore(int count, int length, Workspace workspace)
        : this(count, length, new AlignedVector(checked(count * length), workspace)) { }

    public int Count => count;

    public int Length => length;

    public Span<double> All => data.Span[..(count * length)];

    public Span<double> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)count);
            ref double first = ref Unsafe.Add(ref MemoryMarshal.GetReference(data.Span), column * length);
            return MemoryMarshal.CreateSpan(ref first, length);
        }
    }
}
