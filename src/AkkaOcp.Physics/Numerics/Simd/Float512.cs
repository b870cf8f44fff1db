using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AkkaOcp.Physics.Numerics;

/// <summary>16 floats in a 512-bit vector.</summary>
internal readonly unsafe struct Float512 : IFloatLanes<Float512>
{
    private readonly Vector512<float> _v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Float512(Vector512<float> v) => _v = v;

    public static int Count => 16;

    public static bool IsDouble => false;

    public static Float512 Indices => new(Vector512<float>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 operator +(Float512 a, Float512 b) => new(a._v + b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 operator -(Float512 a, Float512 b) => new(a._v - b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 operator *(Float512 a, Float512 b) => new(a._v * b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 All(double value) => new(Vector512.Create((float)value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 Origin(uint coordinate) => new(Vector512.Create(coordinate).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 Separation(uint* coordinates, Float512 origin) =>
        new(Vector512.ConvertToSingle(Vector512.Load((int*)coordinates) - origin._v.AsInt32()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 MulAdd(Float512 a, Float512 b, Float512 c) =>
        new(Vector512.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 MulSub(Float512 a, Float512 b, Float512 c) =>
        Avx512F.IsSupported ? new(Avx512F.FusedMultiplyAddNegated(a._v, b._v, c._v)) : MulAdd(new(-a._v), b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 Min(Float512 a, Float512 b) => new(Vector512.MinNative(a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 Abs(Float512 a) => new(Vector512.Abs(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 Longest(Float512 a, Float512 b, Float512 c) => MaxAbs(MaxAbs(a, b), c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 MaxAbs(Float512 a, Float512 b) =>
        new(Avx512DQ.IsSupported
            ? Avx512DQ.Range(a._v, b._v, 0b1011) // the larger magnitude, sign cleared
            : Vector512.MaxNative(Vector512.Abs(a._v), Vector512.Abs(b._v)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 TwiceInverseSqrt(Float512 a)
    {
        if (!Avx512F.IsSupported)
            return new(Vector512.Create(2f) / Vector512.Sqrt(a._v));
        var y = new Float512(Avx512F.ReciprocalSqrt14(a._v));
        return y * MulSub(a * y, y, All(3));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 WhereLess(Float512 a, Float512 b, Float512 value) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._v, b._v), value._v, Vector512<float>.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 WhereUnequal(Float512 a, Float512 b, Float512 value) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(a._v, b._v), Vector512<float>.Zero, value._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 Decay(Float512 a) => Lanes.Decay(a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 TimesPowerOfTwo(Float512 a, Float512 exponent) =>
        new((a._v.AsInt32() + (exponent._v.AsInt32() << 23)).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 Lookup(uint* indices, void* table) => Avx512F.IsSupported
        ? new(Avx512F.PermuteVar16x32(Vector512.Load((float*)table), Vector512.Load((int*)indices)))
        : Lanes.LookupOneByOne<Float512, float>(indices, (float*)table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Float512 a) => Vector512.Sum(a._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Float512 Low, Float512 High) Zip(Float512 a, Float512 b)
    {
        if (!Avx512F.IsSupported)
            return Lanes.ZipOneByOne(a, b);
        var low = Vector512.Create(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
        var high = Vector512.Create(8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
        return (new(Avx512F.PermuteVar16x32x2(a._v, low, b._v)), new(Avx512F.PermuteVar16x32x2(a._v, high, b._v)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Float512 Low, Float512 High) ZipFours(Float512 a, Float512 b) => Avx512F.IsSupported
        ? (new(Avx512F.UnpackLow(a._v, b._v)), new(Avx512F.UnpackHigh(a._v, b._v)))
        : Lanes.ZipFourByFour(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 FoursApart(float* values, nint apart) => new(Vector512.Create(
        Vector256.Create(Vector128.Load(values), Vector128.Load(values + apart)),
        Vector256.Create(Vector128.Load(values + 2 * apart), Vector128.Load(values + 3 * apart))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 All(float* value) => new(Vector512.Create(*value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint LanesLess(Float512 a, Float512 b) =>
        (uint)Vector512.LessThan(a._v, b._v).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 Four(float* values) => new(Avx512F.IsSupported
        ? Avx512F.BroadcastVector128ToVector512(values)
        : Vector512.Create(Vector128.Load(values)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 SeparationOfFour(uint* coordinates, Float512 origins) =>
        new(Vector512.ConvertToSingle(Four((float*)coordinates)._v.AsInt32() - origins._v.AsInt32()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float512 EachFourTimes(uint* values) => new(Vector512.Shuffle(
        Four((float*)values)._v, Vector512.Create(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> SumOfFours(Float512 a)
    {
        Vector256<float> halves = a._v.GetLower() + a._v.GetUpper();
        return halves.GetLower() + halves.GetUpper();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreSumOfEachFour(Float512 a, float* sums) => SumOfFours(new(Vector512.Shuffle(
        a._v, Vector512.Create(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15)))).Store(sums);
}
