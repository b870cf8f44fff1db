using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AkkaOcp.Physics.Numerics;

/// <summary>4 doubles in a 256-bit vector.</summary>
internal readonly unsafe struct Double256 : ILanes<Double256>
{
    private readonly Vector256<double> _v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Double256(Vector256<double> v) => _v = v;

    public static int Count => 4;

    public static bool IsDouble => true;

    public static Double256 Indices => new(Vector256<double>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 operator +(Double256 a, Double256 b) => new(a._v + b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 operator -(Double256 a, Double256 b) => new(a._v - b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 operator *(Double256 a, Double256 b) => new(a._v * b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 All(double value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 Origin(uint coordinate) => new(Vector256.Create(coordinate).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 Separation(uint* coordinates, Double256 origin)
    {
        var d = Vector128.Load((int*)coordinates) - origin._v.GetLower().AsInt32();
        return new(Avx.IsSupported
            ? Avx.ConvertToVector256Double(d)
            : Vector256.ConvertToDouble(Vector256.WidenLower(d.ToVector256Unsafe())));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 MulAdd(Double256 a, Double256 b, Double256 c) =>
        new(Vector256.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 MulSub(Double256 a, Double256 b, Double256 c) =>
        Fma.IsSupported ? new(Fma.MultiplyAddNegated(a._v, b._v, c._v)) : MulAdd(new(-a._v), b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 Min(Double256 a, Double256 b) => new(Vector256.MinNative(a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 Abs(Double256 a) => new(Vector256.Abs(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 Longest(Double256 a, Double256 b, Double256 c) =>
        new(Vector256.MaxNative(MaxAbs(a, b)._v, Vector256.Abs(c._v)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 MaxAbs(Double256 a, Double256 b) =>
        new(Vector256.MaxNative(Vector256.Abs(a._v), Vector256.Abs(b._v)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 TwiceInverseSqrt(Double256 a) => new(Vector256.Create(2.0) / Vector256.Sqrt(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 WhereLess(Double256 a, Double256 b, Double256 value) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(a._v, b._v), value._v, Vector256<double>.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 WhereUnequal(Double256 a, Double256 b, Double256 value) =>
        new(Vector256.ConditionalSelect(Vector256.Equals(a._v, b._v), Vector256<double>.Zero, value._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 Decay(Double256 a) =>
        new(Vector256.Exp(-Vector256.MinNative(a._v, Vector256.Create(700.0))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double256 Lookup(uint* indices, void* table) =>
        Lanes.LookupOneByOne<Double256, double>(indices, (double*)table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Double256 a) => Vector256.Sum(a._v);
}
