namespace AkkaOcp.Physics.Numerics;

/// <summary>One hardware vector of floats or doubles. A kernel is written once, and compiled for each width.</summary>
internal unsafe interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract bool IsDouble { get; }

    /// <summary>0, 1, 2, …</summary>
    static abstract T Indices { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T All(double value);

    /// <summary>A fixed-point coordinate, as the second argument of <see cref="Separation"/>.</summary>
    static abstract T Origin(uint coordinate);

    /// <summary>The minimum-image distances from the origin to <see cref="Count"/> coordinates, in L/2³².</summary>
    static abstract T Separation(uint* coordinates, T origin);

    /// <summary>a b + c, fused where the processor can.</summary>
    static abstract T MulAdd(T a, T b, T c);

    /// <summary>c − a b, fused where the processor can.</summary>
    static abstract T MulSub(T a, T b, T c);

    static abstract T Min(T a, T b);

    static abstract T Abs(T a);

    /// <summary>max(|a|, |b|).</summary>
    static abstract T MaxAbs(T a, T b);

    /// <summary>max(|a|, |b|, |c|).</summary>
    static abstract T Longest(T a, T b, T c);

    /// <summary>2/√a, to a few units in the last place. The 2 saves a product in Newton's step.</summary>
    static abstract T TwiceInverseSqrt(T a);

    /// <summary>The value where a &lt; b, and 0 elsewhere, even if the value is NaN there.</summary>
    static abstract T WhereLess(T a, T b, T value);

    /// <summary>The value where a ≠ b, and 0 elsewhere, even if the value is NaN there.</summary>
    static abstract T WhereUnequal(T a, T b, T value);

    /// <summary>e^(−a) for a ≥ 0, to about 2e-7 of itself in single precision.</summary>
    static abstract T Decay(T a);

    /// <summary>The entries that the lowest three bits of each index name, of a table that holds its 8 twice.</summary>
    static abstract T Lookup(uint* indices, void* table);

    static abstract double Sum(T a);
}
