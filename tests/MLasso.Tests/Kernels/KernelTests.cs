using MLasso.Kernels;
using MLasso.Tests.Support;

namespace MLasso.Tests.Kernels;

/// <summary>Each kernel against a plain loop. A width that the processor lacks runs in software.</summary>
public class KernelTests
{
    private readonly Random random = new(7);

    public static TheoryData<int, bool> Widths =>
        new()
        {
            { 512, false },
            { 512, true },
            { 256, false },
            { 256, true },
            { 128, false },
            { 128, true },
            { 64, false },
            { 64, true },
        };

    [Theory]
    [MemberData(nameof(Widths))]
    public void Products_and_sums_equal_plain_loops(int bits, bool complex)
    {
        VectorKernels kernels = VectorKernels.OfWidth(bits, complex);
        for (int n = 0; n <= 100; n++)
        {
            Complex[] a = Draw(n, complex);
            Complex[] b = Draw(n, complex);
            Complex factor = Draw(1, complex)[0];
            Complex inner = a.Zip(b, (x, y) => Complex.Conjugate(x) * y).Aggregate(Complex.Zero, Complex.Add);
            (kernels.Inner(Pack(a, complex), Pack(b, complex)) - inner).Magnitude.Should().BeLessThan(1e-12);
            kernels.Dot(Pack(a, complex), Pack(b, complex)).Should().BeApproximately(inner.Real, 1e-12);
            Check(b, complex, y => kernels.AddMultiple(factor, Pack(a, complex), y), i => b[i] + (factor * a[i]));
            Check(b, complex, y => kernels.AddScaled(0.3, Pack(a, complex), y), i => b[i] + (0.3 * a[i]));
            Check(b, complex, y => kernels.Scale(-2.5, y), i => -2.5 * b[i]);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Loops_over_several_vectors_equal_those_over_one(int bits, bool complex)
    {
        VectorKernels kernels = VectorKernels.OfWidth(bits, complex);
        for (int n = 1; n <= 40; n++)
        {
            double[][] v = [.. Enumerable.Range(0, 5).Select(_ => Pack(Draw(n, complex), complex))];
            double[] store = [.. v.SelectMany(vector => vector)];
            double[] x = v[4];
            Four<int> starts = Four.Spaced(0, x.Length);
            Four<double> dots = kernels.DotFour(store, starts, x);
            new[] { dots.A, dots.B, dots.C, dots.D }.ShouldBeNear(v[..4].Select(a => kernels.Dot(a, x)), 1e-12);

            if (complex)
            {
                (Four<double> re, Four<double> im) = kernels.InnerFour(store, starts, x);
                Complex[] inners = Array.ConvertAll(v[..4], a => kernels.Inner(a, x));
                new[] { re.A, re.B, re.C, re.D }.ShouldBeNear(inners.Select(product => product.Real), 1e-12);
                new[] { im.A, im.B, im.C, im.D }.ShouldBeNear(inners.Select(product => product.Imaginary), 1e-12);
            }

            double[] sum = [.. x];
            kernels.AddFour(new Four<double>(1, -2, 3, 0.5), store, starts, sum);
            sum.ShouldBeNear(x.Select((y, i) => y + v[0][i] - (2 * v[1][i]) + (3 * v[2][i]) + (0.5 * v[3][i])), 1e-12);

            double[] levels = Pack([.. Enumerable.Repeat(Complex.One, n)], false);
            double[] moved = [.. x.Select((y, i) => y + (0.3 * v[0][i]))];
            kernels.Clip(moved, 0.4, levels, moved);
            kernels.DotClipped(x, 0.3, v[0], 0.4, levels).Should().BeApproximately(kernels.Dot(v[0], moved), 1e-12);

            Complex factor = Draw(1, complex)[0];
            double[] fused = [.. x];
            double[] apart = [.. x];
            kernels.AddMultiple(factor, v[0], apart);
            Complex inner = kernels.AddThenInner(factor, v[0], fused, v[1]);
            (inner - kernels.Inner(v[1], apart)).Magnitude.Should().BeLessThan(1e-12);
            fused.ShouldBeNear(apart, 1e-12);

            double[] first = [.. v[0]];
            double[] second = [.. v[1]];
            kernels.Mix(new Four<double>(1, 2, 3, 4), first, second);
            first.ShouldBeNear(v[0].Zip(v[1], (a, b) => a + (2 * b)), 1e-12);
            second.ShouldBeNear(v[0].Zip(v[1], (a, b) => (3 * a) + (4 * b)), 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Clipping_and_maps_equal_plain_loops(int bits, bool complex)
    {
        VectorKernels kernels = VectorKernels.OfWidth(bits, complex);
        for (int n = 1; n <= 100; n++)
        {
            Complex[] x = Draw(n, complex);
            Complex[] levels = Array.ConvertAll(Draw(n, false), level => (Complex)level.Magnitude);
            (x[n / 2], x[n / 3], levels[n / 4]) = (1e100, 0, 0);
            Complex[] clipped =
            [
                .. x.Zip(levels, (value, level) =>
                    value.Magnitude > 0.8 * level.Real ? value / value.Magnitude * 0.8 * level.Real : value
                ),
            ];
            double energy = clipped.Sum(value => value.Magnitude * value.Magnitude);
            Check(
                x,
                complex,
                y => kernels.Clip(y, 0.8, Pack(levels, false), y).Should().BeApproximately(energy, 1e-12),
                i => clipped[i]
            );

            Complex[] reRe = Draw(n, false);
            Complex[] reIm = Draw(n, false);
            Complex[] imIm = Draw(n, false);
            double[] maps = [.. Pack(reRe, false), .. Pack(reIm, false), .. Pack(imIm, false)];
            Check(
                clipped,
                complex,
                y => kernels.MapEntries(maps, y),
                i => new Complex(
                    (reRe[i].Real * clipped[i].Real) + (reIm[i].Real * clipped[i].Imaginary),
                    (reIm[i].Real * clipped[i].Real) + (imIm[i].Real * clipped[i].Imaginary)
                )
            );
        }
    }

    [Theory]
    [InlineData(512)]
    [InlineData(256)]
    [InlineData(128)]
    [InlineData(64)]
    public void The_Gram_matrix_equals_a_plain_loop(int bits)
    {
        foreach (
            (int rows, int count) in new[] { 1, 9, 512, 1030 }.SelectMany(rows =>
                Enumerable.Range(1, 26).Concat([33, 41, 49]).Select(count => (rows, count))
            )
        )
        {
            double[][] columns = [.. Enumerable.Range(0, count).Select(_ => Pack(Draw(rows, false), false))];
            ColumnStore gram = VectorKernels
                .OfWidth(bits, false)
                .Gram([.. columns.SelectMany(column => column)], columns[0].Length, default);
            int[] lower = [.. Enumerable.Range(0, count * count).Where(k => k % count <= k / count)];
            lower
                .Select(k => gram[k / count][k % count])
                .ShouldBeNear(
                    lower.Select(k => columns[k / count].Zip(columns[k % count], (a, b) => a * b).Sum()),
                    1e-13
                );
        }
    }

    [Fact]
    public void Transposing_moves_every_entry_and_touches_no_padding()
    {
        foreach (
            (int rows, int width) in new[] { 1, 3, 4, 7, 513, 1030 }.SelectMany(rows =>
                Enumerable.Range(1, 18).Select(width => (rows, width))
            )
        )
        {
            int stride = rows + 2;
            double[] target = new double[width * stride];
            Transposition.Copy(
                [.. Enumerable.Range(1, rows * width).Select(k => (double)k)],
                sourceStride: width,
                rows,
                width,
                target,
                stride
            );
            target
                .SequenceEqual(
                    Enumerable
                        .Range(0, target.Length)
                        .Select(k => k % stride < rows ? (k % stride * width) + (k / stride) + 1.0 : 0)
                )
                .Should()
                .BeTrue();
        }
    }

    [Theory]
    [InlineData(10_005, 107, 0)]
    [InlineData(10_005, 107, 1)]
    [InlineData(261, 4099, 0)]
    public void A_large_matrix_is_transposed_whether_or_not_its_target_starts_on_a_cache_line(
        int rows,
        int width,
        int offset
    )
    {
        int stride = VectorKernels.Padded(rows);
        Span<double> target = new AlignedVector((width * stride) + offset).Span[offset..];
        double[] source = [.. Enumerable.Range(1, rows * width).Select(k => (double)k)];

        Transposition.Copy(source, width, rows, width, target, stride);

        double Expected(int k) => k % stride < rows ? source[(k % stride * width) + (k / stride)] : 0;
        target.ToArray().SequenceEqual(Enumerable.Range(0, target.Length).Select(Expected)).Should().BeTrue();
    }

    [Theory]
    [InlineData(512)]
    [InlineData(256)]
    [InlineData(128)]
    [InlineData(64)]
    public void A_long_dot_product_takes_every_entry_once(int bits)
    {
        foreach (int length in new[] { 8184, 8192, 8200, 8208, 8216, 20_000 })
        {
            double[] a = [.. Enumerable.Range(0, length).Select(i => (double)i)];
            double[] b = [.. Enumerable.Range(0, length).Select(i => 1.0 + (i % 7))];

            VectorKernels.OfWidth(bits, false).Dot(a, b).Should().Be(a.Zip(b, (x, y) => x * y).Sum());
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(37)]
    [InlineData(100)]
    public void A_sparse_column_gives_its_entry_or_zero_in_every_row(int entries)
    {
        int[] allRows = [.. Enumerable.Range(0, 100)];
        int[] rows = [.. SeededProblems.Pick(random, allRows.Length, entries).Order()];
        double[] dense = Array.ConvertAll(allRows, i => rows.Contains(i) ? i + 1.0 : 0);
        var column = SparseColumn.Gather(VectorKernels.Best(false), dense, rows);
        double[] read = new double[allRows.Length];

        column.ReadRealEntries(allRows, read);

        read.Should().Equal(dense);
        allRows.Select(i => column.Entry(i).Real).Should().Equal(dense);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(3)]
    public void A_store_refuses_a_column_that_it_does_not_have(int column)
    {
        var store = new ColumnStore(count: 3, length: 8);

        store.Invoking(columns => columns[column].Length).Should().Throw<ArgumentOutOfRangeException>();
    }

    private static double[] Pack(Complex[] values, bool complex)
    {
        double[] padding = new double[(8 - (values.Length % 8)) % 8];
        double[] real = [.. values.Select(value => value.Real), .. padding];
        return complex ? [.. real, .. values.Select(value => value.Imaginary), .. padding] : real;
    }

    /// <summary>The padding is compared too: every other kernel relies on its staying zero.</summary>
    private static void Check(Complex[] start, bool complex, Action<double[]> kernel, Func<int, Complex> expected)
    {
        double[] actual = Pack(start, complex);
        double[] wanted = Pack([.. Enumerable.Range(0, start.Length).Select(expected)], complex);
        kernel(actual);
        actual.Zip(wanted, (a, b) => Math.Abs(a - b) < 1e-13).Should().NotContain(false, $"at length {start.Length}");
    }

    private Complex[] Draw(int count, bool complex) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => complex ? SeededProblems.Noise<Complex>(random) : SeededProblems.Noise<double>(random)),
        ];
}
