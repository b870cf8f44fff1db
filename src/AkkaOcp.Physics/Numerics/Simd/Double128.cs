using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AkkaOcp.Physics.Numerics;

/// <summary>2 doubles in a 128-bit vector.</summary>
internal readonly unsafe struct Double128 : ILanes<Double128>
{
    private readonly Vector128<double> _v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Double128(Vector128<double> v) => _v = v;

    public static int Count => 2;

    public static bool IsDouble => true;

    public static Double128 Indices => new(Vector128<double>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 operator +(Double128 a, Double128 b) => new(a._v + b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 operator -(Double128 a, Double128 b) => new(a._v - b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 operator *(Double128 a, Double128 b) => new(a._v * b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 All(double value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 Origin(uint coordinate) => new(Vector128.Create(coordinate).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 Separation(uint* coordinates, Double128 origin)
    {
        var d = Vector128.Load((int*)coordinates) - origin._v.AsInt32();
        return new(Sse2.IsSupported
            ? Sse2.ConvertToVector128Double(d)
            : Vector128.ConvertToDouble(Vector128.WidenLower(d)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 MulAdd(Double128 a, Double128 b, Double128 c) =>
        new(Vector128.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 MulSub(Double128 a, Double128 b, Double128 c) =>
        Fma.IsSupported ? new(Fma.MultiplyAddNegated(a._v, b._v, c._v)) : MulAdd(new(-a._v), b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 Min(Double128 a, Double128 b) => new(Vector128.MinNative(a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 Abs(Double128 a) => new(Vector128.Abs(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 Longest(Double128 a, Double128 b, Double128 c) =>
        new(Vector128.MaxNative(MaxAbs(a, b)._v, Vector128.Abs(c._v)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 MaxAbs(Double128 a, Double128 b) =>
        new(Vector128.MaxNative(Vector128.Abs(a._v), Vector128.Abs(b._v)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 TwiceInverseSqrt(Double128 a) => new(Vector128.Create(2.0) / Vector128.Sqrt(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 WhereLess(Double128 a, Double128 b, Double128 value) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(a._v, b._v), value._v, Vector128<double>.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 WhereUnequal(Double128 a, Double128 b, Double128 value) =>
        new(Vector128.ConditionalSelect(Vector128.Equals(a._v, b._v), Vector128<double>.Zero, value._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 Decay(Double128 a) =>
        new(Vector128.Exp(-Vector128.MinNative(a._v, Vector128.Create(700.0))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double128 Lookup(uint* indices, void* table) =>
        Lanes.LookupOneByOne<Double128, double>(indices, (double*)table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Double128 a) => Vector128.Sum(a._v);
}
