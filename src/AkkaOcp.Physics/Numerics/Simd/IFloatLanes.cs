using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AkkaOcp.Physics.Numerics;

/// <summary>A vector of floats, which the mesh also transposes.</summary>
internal unsafe interface IFloatLanes<T> : ILanes<T>
    where T : unmanaged, IFloatLanes<T>
{
    static abstract T All(float* value);

    /// <summary>a 2ⁿ, for the n that stands in the lowest bits of the second argument.</summary>
    static abstract T TimesPowerOfTwo(T a, T exponent);

    /// <summary>a₀ b₀ a₁ b₁ …, as two vectors.</summary>
    static abstract (T Low, T High) Zip(T a, T b);

    /// <summary>As <see cref="Zip"/>, within each group of four lanes.</summary>
    static abstract (T Low, T High) ZipFours(T a, T b);

    /// <summary>Groups of four values, which lie so many floats apart.</summary>
    static abstract T FoursApart(float* values, nint apart);

    /// <summary>A bit for each lane where a &lt; b.</summary>
    static abstract uint LanesLess(T a, T b);

    /// <summary>Four values, repeated: a b c d a b c d …</summary>
    static abstract T Four(float* values);

    /// <summary>As <see cref="ILanes{T}.Separation"/>, to four coordinates that are repeated likewise.</summary>
    static abstract T SeparationOfFour(uint* coordinates, T origins);

    /// <summary>The bits of a quarter as many values as there are lanes: a a a a b b b b …</summary>
    static abstract T EachFourTimes(uint* values);

    /// <summary>Adds up the repeats of a b c d a b c d …</summary>
    static abstract Vector128<float> SumOfFours(T a);

    /// <summary>Adds up each run of a a a a b b b b …, and stores the sums.</summary>
    static abstract void StoreSumOfEachFour(T a, float* sums);
}

internal static unsafe class Lanes
{
    /// <summary>The first so many lanes but one, and 0 in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Only<T>(int count, int skip, T value)
        where T : unmanaged, ILanes<T> =>
        T.WhereLess(T.Indices, T.All(count), T.WhereUnequal(T.Indices, T.All(skip), value));

    /// <summary>
    /// <see cref="ILanes{T}.Decay"/> as 2ⁿ e^(−r), with |r| ≤ ½ ln 2. The runtime's own exponential goes through
    /// doubles.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Decay<T>(T a)
        where T : unmanaged, IFloatLanes<T>
    {
        // Adding 1.5 × 2²³ to a float rounds it to a whole number, and leaves that number in its lowest bits.
        a = T.Min(a, T.All(40));
        T rounder = T.All(3 << 22), rounded = T.MulAdd(a, T.All(-1.4426950408889634), rounder);
        T r = T.MulAdd(rounded - rounder, T.All(0.6931471805599453), a);
        T p = T.MulAdd(T.MulAdd(T.All(-0.008261531), r, T.All(0.041898732)), r, T.All(-0.166681143));
        p = T.MulAdd(T.MulAdd(T.MulAdd(p, r, T.All(0.49999141)), r, T.All(-0.999999532)), r, T.All(1));
        return T.TimesPowerOfTwo(p, rounded);
    }

    /// <summary><see cref="ILanes{T}.Lookup"/> for a processor without the instruction.</summary>
    public static T LookupOneByOne<T, TEntry>(uint* indices, TEntry* table)
        where T : unmanaged, ILanes<T>
        where TEntry : unmanaged
    {
        T found = default;
        for (int lane = 0; lane < T.Count; lane++)
            ((TEntry*)&found)[lane] = table[indices[lane] & 7];
        return found;
    }

    /// <summary><see cref="IFloatLanes{T}.ZipFours"/> for a processor without the instruction.</summary>
    public static (T Low, T High) ZipFourByFour<T>(T a, T b)
        where T : unmanaged, IFloatLanes<T>
    {
        T low = default, high = default;
        for (int four = 0; four < T.Count / 4; four++)
        {
            (((Float128*)&low)[four], ((Float128*)&high)[four]) =
                Float128.Zip(((Float128*)&a)[four], ((Float128*)&b)[four]);
        }

        return (low, high);
    }

    /// <summary>Copies a square of <see cref="ILanes{T}.Count"/> rows, with its rows and columns exchanged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Transpose<T>(float* from, nint fromStride, float* to, nint toStride)
        where T : unmanaged, IFloatLanes<T>
    {
        for (float* end = from + T.Count; from < end; from += 4, to += 4 * toStride)
        {
            nint apart = 4 * fromStride;
            var (a, b) = T.ZipFours(T.FoursApart(from, apart), T.FoursApart(from + 2 * fromStride, apart));
            var (c, d) = T.ZipFours(T.FoursApart(from + fromStride, apart), T.FoursApart(from + 3 * fromStride, apart));
            (*(T*)to, *(T*)(to + toStride)) = T.ZipFours(a, c);
            (*(T*)(to + 2 * toStride), *(T*)(to + 3 * toStride)) = T.ZipFours(b, d);
        }
    }

    /// <summary><see cref="IFloatLanes{T}.Zip"/> for a processor without the instruction.</summary>
    public static (T Low, T High) ZipOneByOne<T>(T a, T b)
        where T : unmanaged, IFloatLanes<T>
    {
        float* zipped = stackalloc float[2 * T.Count];
        for (int lane = 0; lane < T.Count; lane++)
        {
            zipped[2 * lane] = ((float*)&a)[lane];
            zipped[2 * lane + 1] = ((float*)&b)[lane];
        }

        return (((T*)zipped)[0], ((T*)zipped)[1]);
    }
}
