using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using MLasso.Kernels;
using MLasso.Numerics;

namespace MLasso.Problems;

/// <summary>
/// The one copy of the user's matrix, in the kernels' layout, with room for an intercept column.
/// Its sources hold any of the numbers that <see cref="Scalars.From"/> widens.
/// </summary>
internal sealed class RawMatrix
{
    private const string Name = "phi";

    private RawMatrix(VectorKernels kernels, StoredColumns stored, int rows, int columns)
    {
        Kernels = kernels;
        Stored = stored;
        Rows = rows;
        Columns = columns;
    }

    public VectorKernels Kernels { get; }

    public int Rows { get; }

    public int Columns { get; }

    public StoredColumns Stored { get; }

    /// <summary>Where the dense columns lie, if that memory is to be used again.</summary>
    public ReusedMemory? Memory { get; private init; }

    /// <summary>A matrix whose dense columns are yet to be written. Only their padding and the intercept's room are cleared.</summary>
    /// <param name="kernels">The loops for its kind of number.</param>
    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="sparse">The sparse columns, with null for each dense one. Empty if all are dense.</param>
    /// <param name="memory">Where the dense columns go, or null for memory of their own.</param>
    public static RawMatrix Allocate(
        VectorKernels kernels,
        int rows,
        int columns,
        SparseColumn?[] sparse,
        ReusedMemory? memory = null
    )
    {
        if (rows == 0 || columns == 0)
        {
            throw Guard.Invalid(Name, $"{Name} is {rows} × {columns}, but needs at least one row and one column.");
        }

        int dense = columns - sparse.Count(column => column is not null);
        if ((rows + (long)VectorKernels.Block) * kernels.Parts * (dense + 1L) > ColumnStore.Capacity)
        {
            throw Guard.Invalid(Name, $"{Name} is {rows} × {columns}, which is more than the limit of 16 GB.");
        }

        int length = kernels.LengthFor(rows);
        ColumnStore store = memory?.Take(dense + 1, length) ?? new ColumnStore(dense + 1, length, cleared: false);
        int stride = VectorKernels.Padded(rows);
        for (int start = 0; start < store.All.Length; start += stride)
        {
            store.All[(start + rows)..(start + stride)].Clear();
        }

        store[dense].Clear();
        return new RawMatrix(kernels, new StoredColumns(store, sparse), rows, columns) { Memory = memory };
    }

    public static RawMatrix From<T>(T[,] phi)
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(phi);
        ref T first = ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(phi));
        ReadOnlySpan<T> entries = MemoryMarshal.CreateReadOnlySpan(ref first, phi.Length);
        return FromRowMajor(entries, phi.GetLength(0), phi.GetLength(1));
    }

    public static RawMatrix FromRowMajor<T>(ReadOnlySpan<T> phi, int rows, int columns)
        where T : struct
    {
        Guard.AtLeast(rows, 0);
        Guard.AtLeast(columns, 0);
        if (phi.Length != (long)rows * columns)
        {
            throw Guard.Invalid(
                Name,
                $"{Name} has {phi.Length} entries, but {rows} × {columns} needs {(long)rows * columns}."
            );
        }

        RawMatrix matrix = Allocate<T>(rows, columns);
        if (typeof(T) == typeof(double) || typeof(T) == typeof(Complex))
        {
            // Real and imaginary parts alternate in a row just as they do in the store, so each part is a real column.
            ReadOnlySpan<double> parts = MemoryMarshal.Cast<T, double>(phi);
            int width = columns * matrix.Kernels.Parts;
            Transposition.Copy(parts, width, rows, width, matrix.Stored.Store.All, VectorKernels.Padded(rows));
            return matrix;
        }

        for (int i = 0; i < rows; i++)
        {
            matrix.WriteRow(i, phi.Slice(i * columns, columns));
        }

        return matrix;
    }

    public static RawMatrix From<T>(T[][] phi)
        where T : struct
    {
        int columns = Guard.Rectangular(phi, Name);
        RawMatrix matrix = Allocate<T>(phi.Length, columns);
        for (int i = 0; i < phi.Length; i++)
        {
            matrix.WriteRow<T>(i, phi[i]);
        }

        return matrix;
    }

    public static RawMatrix From<T>(Matrix<T> phi)
        where T : struct, IEquatable<T>, IFormattable
    {
        ArgumentNullException.ThrowIfNull(phi);
        RawMatrix matrix = Allocate<T>(phi.RowCount, phi.ColumnCount);
        T[]? dense = phi.AsColumnMajorArray();
        for (int j = 0; j < matrix.Columns; j++)
        {
            ReadOnlySpan<T> column = dense is null
                ? phi.Column(j).ToArray()
                : dense.AsSpan(j * matrix.Rows, matrix.Rows);
            matrix.WriteColumn(j, column);
        }

        return matrix;
    }

    /// <summary>A complex matrix whose entries are computed, by row and column.</summary>
    public static RawMatrix FromEntries(int rows, int columns, Func<int, int, Complex> entry)
    {
        RawMatrix matrix = Allocate<Complex>(rows, columns);
        for (int j = 0; j < columns; j++)
        {
            Span<double> column = matrix.Stored.Dense(j);
            for (int i = 0; i < rows; i++)
            {
                matrix.Kernels.Set(column, i, entry(i, j));
            }
        }

        return matrix;
    }

    /// <summary>The same matrix with these of its dense columns made sparse. It takes over this one's memory.</summary>
    public RawMatrix WithSparse(SparseColumn?[] sparse)
    {
        if (Array.TrueForAll(sparse, column => column is null))
        {
            return this;
        }

        var stored = new StoredColumns(Stored.Store, sparse);
        for (int j = 0; j <= Columns; j++)
        {
            if (stored.Sparse(j) is null)
            {
                Stored.Dense(j).CopyTo(stored.Dense(j));
            }
        }

        return new RawMatrix(Kernels, stored, Rows, Columns);
    }

    public Complex Entry(int i, int j) => Stored.Sparse(j)?.Entry(i) ?? Kernels.Get(Stored.Dense(j), i);

    /// <summary>Throws at the first entry of a column that is not finite.</summary>
    public void RequireFinite(int j)
    {
        SparseColumn? sparse = Stored.Sparse(j);
        ReadOnlySpan<double> values = Stored.Values(j);
        int count = sparse?.Rows.Length ?? Rows;
        for (int position = 0; position < count; position++)
        {
            Complex entry = Kernels.Get(values, position);
            if (!Complex.IsFinite(entry))
            {
                int i = sparse?.Rows[position] ?? position;
                object shown = Kernels.IsComplex ? entry : (object)entry.Real;
                throw Guard.Invalid(Name, $"{Name}[{i}, {j}] is {shown}, but must be finite.");
            }
        }
    }

    private void WriteColumn<T>(int j, ReadOnlySpan<T> values)
        where T : struct
    {
        Span<double> column = Stored.Dense(j);
        for (int i = 0; i < values.Length; i++)
        {
            Kernels.Set(column, i, Scalars.From(values[i]));
        }
    }

    private static RawMatrix Allocate<T>(int rows, int columns) =>
        Allocate(VectorKernels.Best(Scalars.IsComplex<T>()), rows, columns, sparse: []);

    private void WriteRow<T>(int i, ReadOnlySpan<T> values)
        where T : struct
    {
        for (int j = 0; j < values.Length; j++)
        {
            Kernels.Set(Stored.Dense(j), i, Scalars.From(values[j]));
        }
    }
}
