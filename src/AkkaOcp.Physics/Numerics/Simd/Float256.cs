using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AkkaOcp.Physics.Numerics;

/// <summary>8 floats in a 256-bit vector.</summary>
internal readonly unsafe struct Float256 : IFloatLanes<Float256>
{
    private readonly Vector256<float> _v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Float256(Vector256<float> v) => _v = v;

    public static int Count => 8;

    public static bool IsDouble => false;

    public static Float256 Indices => new(Vector256<float>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 operator +(Float256 a, Float256 b) => new(a._v + b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 operator -(Float256 a, Float256 b) => new(a._v - b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 operator *(Float256 a, Float256 b) => new(a._v * b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 All(double value) => new(Vector256.Create((float)value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 Origin(uint coordinate) => new(Vector256.Create(coordinate).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 Separation(uint* coordinates, Float256 origin) =>
        new(Vector256.ConvertToSingle(Vector256.Load((int*)coordinates) - origin._v.AsInt32()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 MulAdd(Float256 a, Float256 b, Float256 c) =>
        new(Vector256.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 MulSub(Float256 a, Float256 b, Float256 c) =>
        Fma.IsSupported ? new(Fma.MultiplyAddNegated(a._v, b._v, c._v)) : MulAdd(new(-a._v), b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 Min(Float256 a, Float256 b) => new(Vector256.MinNative(a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 Abs(Float256 a) => new(Vector256.Abs(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 Longest(Float256 a, Float256 b, Float256 c) =>
        new(Vector256.MaxNative(MaxAbs(a, b)._v, Vector256.Abs(c._v)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 MaxAbs(Float256 a, Float256 b) =>
        new(Vector256.MaxNative(Vector256.Abs(a._v), Vector256.Abs(b._v)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 TwiceInverseSqrt(Float256 a)
    {
        if (!Avx.IsSupported)
            return new(Vector256.Create(2f) / Vector256.Sqrt(a._v));
        var y = new Float256(Avx.ReciprocalSqrt(a._v));
        return y * MulSub(a * y, y, All(3));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 WhereLess(Float256 a, Float256 b, Float256 value) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(a._v, b._v), value._v, Vector256<float>.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 WhereUnequal(Float256 a, Float256 b, Float256 value) =>
        new(Vector256.ConditionalSelect(Vector256.Equals(a._v, b._v), Vector256<float>.Zero, value._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 Decay(Float256 a) => Lanes.Decay(a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 TimesPowerOfTwo(Float256 a, Float256 exponent) =>
        new((a._v.AsInt32() + (exponent._v.AsInt32() << 23)).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 Lookup(uint* indices, void* table) => Avx2.IsSupported
        ? new(Avx2.PermuteVar8x32(Vector256.Load((float*)table), Vector256.Load((int*)indices)))
        : Lanes.LookupOneByOne<Float256, float>(indices, (float*)table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Float256 a) => Vector256.Sum(a._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Float256 Low, Float256 High) Zip(Float256 a, Float256 b)
    {
        if (!Avx.IsSupported)
            return Lanes.ZipOneByOne(a, b);
        Vector256<float> low = Avx.UnpackLow(a._v, b._v), high = Avx.UnpackHigh(a._v, b._v);
        return (new(Avx.Permute2x128(low, high, 0x20)), new(Avx.Permute2x128(low, high, 0x31)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Float256 Low, Float256 High) ZipFours(Float256 a, Float256 b) => Avx.IsSupported
        ? (new(Avx.UnpackLow(a._v, b._v)), new(Avx.UnpackHigh(a._v, b._v)))
        : Lanes.ZipFourByFour(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 FoursApart(float* values, nint apart) =>
        new(Vector256.Create(Vector128.Load(values), Vector128.Load(values + apart)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 All(float* value) => new(Vector256.Create(*value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint LanesLess(Float256 a, Float256 b) =>
        Vector256.LessThan(a._v, b._v).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 Four(float* values) =>
        new(Avx.IsSupported ? Avx.BroadcastVector128ToVector256(values) : Vector256.Create(Vector128.Load(values)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 SeparationOfFour(uint* coordinates, Float256 origins) =>
        new(Vector256.ConvertToSingle(Four((float*)coordinates)._v.AsInt32() - origins._v.AsInt32()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float256 EachFourTimes(uint* values) =>
        new(Vector256.Create(Vector128.Create(values[0]), Vector128.Create(values[1])).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> SumOfFours(Float256 a) => a._v.GetLower() + a._v.GetUpper();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreSumOfEachFour(Float256 a, float* sums)
    {
        Vector256<float> v = a._v + Vector256.Shuffle(a._v, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5));
        v += Vector256.Shuffle(v, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6));
        (sums[0], sums[1]) = (v.ToScalar(), v.GetUpper().ToScalar());
    }
}
