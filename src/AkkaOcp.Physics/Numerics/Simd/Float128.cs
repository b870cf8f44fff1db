using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace AkkaOcp.Physics.Numerics;

/// <summary>4 floats in a 128-bit vector.</summary>
internal readonly unsafe struct Float128 : IFloatLanes<Float128>
{
    private readonly Vector128<float> _v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Float128(Vector128<float> v) => _v = v;

    public static int Count => 4;

    public static bool IsDouble => false;

    public static Float128 Indices => new(Vector128<float>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 operator +(Float128 a, Float128 b) => new(a._v + b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 operator -(Float128 a, Float128 b) => new(a._v - b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 operator *(Float128 a, Float128 b) => new(a._v * b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 All(double value) => new(Vector128.Create((float)value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 Origin(uint coordinate) => new(Vector128.Create(coordinate).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 Separation(uint* coordinates, Float128 origin) =>
        new(Vector128.ConvertToSingle(Vector128.Load((int*)coordinates) - origin._v.AsInt32()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 MulAdd(Float128 a, Float128 b, Float128 c) =>
        new(Vector128.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 MulSub(Float128 a, Float128 b, Float128 c) =>
        Fma.IsSupported ? new(Fma.MultiplyAddNegated(a._v, b._v, c._v)) : MulAdd(new(-a._v), b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 Min(Float128 a, Float128 b) => new(Vector128.MinNative(a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 Abs(Float128 a) => new(Vector128.Abs(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 Longest(Float128 a, Float128 b, Float128 c) =>
        new(Vector128.MaxNative(MaxAbs(a, b)._v, Vector128.Abs(c._v)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 MaxAbs(Float128 a, Float128 b) =>
        new(Vector128.MaxNative(Vector128.Abs(a._v), Vector128.Abs(b._v)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 TwiceInverseSqrt(Float128 a)
    {
        if (!Sse.IsSupported)
            return new(Vector128.Create(2f) / Vector128.Sqrt(a._v));
        var y = new Float128(Sse.ReciprocalSqrt(a._v));
        return y * MulSub(a * y, y, All(3));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 WhereLess(Float128 a, Float128 b, Float128 value) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(a._v, b._v), value._v, Vector128<float>.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 WhereUnequal(Float128 a, Float128 b, Float128 value) =>
        new(Vector128.ConditionalSelect(Vector128.Equals(a._v, b._v), Vector128<float>.Zero, value._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 Decay(Float128 a) => Lanes.Decay(a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 TimesPowerOfTwo(Float128 a, Float128 exponent) =>
        new((a._v.AsInt32() + (exponent._v.AsInt32() << 23)).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 Lookup(uint* indices, void* table) =>
        Lanes.LookupOneByOne<Float128, float>(indices, (float*)table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Float128 a) => Vector128.Sum(a._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Float128 Low, Float128 High) Zip(Float128 a, Float128 b) =>
        Sse.IsSupported ? (new(Sse.UnpackLow(a._v, b._v)), new(Sse.UnpackHigh(a._v, b._v)))
        : AdvSimd.Arm64.IsSupported ? (new(AdvSimd.Arm64.ZipLow(a._v, b._v)), new(AdvSimd.Arm64.ZipHigh(a._v, b._v)))
        : Lanes.ZipOneByOne(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Float128 Low, Float128 High) ZipFours(Float128 a, Float128 b) => Zip(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 FoursApart(float* values, nint apart) => new(Vector128.Load(values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 All(float* value) => new(Vector128.Create(*value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint LanesLess(Float128 a, Float128 b) =>
        Vector128.LessThan(a._v, b._v).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 Four(float* values) => new(Vector128.Load(values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 SeparationOfFour(uint* coordinates, Float128 origins) =>
        new(Vector128.ConvertToSingle(Four((float*)coordinates)._v.AsInt32() - origins._v.AsInt32()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Float128 EachFourTimes(uint* values) => Origin(*values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> SumOfFours(Float128 a) => a._v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreSumOfEachFour(Float128 a, float* sums) => *sums = Vector128.Sum(a._v);
}
