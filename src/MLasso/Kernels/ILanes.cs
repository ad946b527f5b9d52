namespace MLasso.Kernels;

/// <summary>A register of doubles. Kernels take it as a type argument, so each loop is written once for every width.</summary>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator /(TSelf left, TSelf right);

    static abstract TSelf Broadcast(double value);

    static abstract TSelf Load(ref double source, nint offset);

    /// <summary>left · right + addend, fused where the hardware can.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    /// <summary>sum += left · right. Written in place, a running sum keeps its register; through <see cref="MultiplyAdd"/> the JIT copies it.</summary>
    static abstract void AddProduct(ref TSelf sum, TSelf left, TSelf right);

    static abstract TSelf Min(TSelf left, TSelf right);

    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf Sqrt(TSelf value);

    static abstract TSelf Log(TSelf value);

    static abstract (TSelf Sin, TSelf Cos) SinCos(TSelf value);

    void Store(ref double destination, nint offset);

    double Sum();
}
