using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AkkaOcp.Physics.Numerics;

/// <summary>8 doubles in a 512-bit vector.</summary>
internal readonly unsafe struct Double512 : ILanes<Double512>
{
    private readonly Vector512<double> _v;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Double512(Vector512<double> v) => _v = v;

    public static int Count => 8;

    public static bool IsDouble => true;

    public static Double512 Indices => new(Vector512<double>.Indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 operator +(Double512 a, Double512 b) => new(a._v + b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 operator -(Double512 a, Double512 b) => new(a._v - b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 operator *(Double512 a, Double512 b) => new(a._v * b._v);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 All(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 Origin(uint coordinate) => new(Vector512.Create(coordinate).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 Separation(uint* coordinates, Double512 origin)
    {
        var d = Vector256.Load((int*)coordinates) - origin._v.GetLower().AsInt32();
        return new(Avx512F.IsSupported
            ? Avx512F.ConvertToVector512Double(d)
            : Vector512.ConvertToDouble(Vector512.WidenLower(d.ToVector512Unsafe())));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 MulAdd(Double512 a, Double512 b, Double512 c) =>
        new(Vector512.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 MulSub(Double512 a, Double512 b, Double512 c) =>
        Avx512F.IsSupported ? new(Avx512F.FusedMultiplyAddNegated(a._v, b._v, c._v)) : MulAdd(new(-a._v), b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 Min(Double512 a, Double512 b) => new(Vector512.MinNative(a._v, b._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 Abs(Double512 a) => new(Vector512.Abs(a._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 Longest(Double512 a, Double512 b, Double512 c) => MaxAbs(MaxAbs(a, b), c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 MaxAbs(Double512 a, Double512 b) =>
        new(Avx512DQ.IsSupported
            ? Avx512DQ.Range(a._v, b._v, 0b1011) // the larger magnitude, sign cleared
            : Vector512.MaxNative(Vector512.Abs(a._v), Vector512.Abs(b._v)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 TwiceInverseSqrt(Double512 a)
    {
        if (!Avx512F.IsSupported)
            return new(Vector512.Create(2.0) / Vector512.Sqrt(a._v));

        // 2y (1 − e)^(−1/2) to third order. |e| < 2⁻¹³, so the next term is below 2⁻⁵³.
        var y = new Double512(Avx512F.ReciprocalSqrt14(a._v));
        var e = MulSub(a * y, y, All(1));
        return y * MulAdd(MulAdd(MulAdd(All(0.625), e, All(0.75)), e, All(1)), e, All(2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 WhereLess(Double512 a, Double512 b, Double512 value) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._v, b._v), value._v, Vector512<double>.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 WhereUnequal(Double512 a, Double512 b, Double512 value) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(a._v, b._v), Vector512<double>.Zero, value._v));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 Decay(Double512 a) =>
        new(Vector512.Exp(-Vector512.MinNative(a._v, Vector512.Create(700.0))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Double512 Lookup(uint* indices, void* table) =>
        Lanes.LookupOneByOne<Double512, double>(indices, (double*)table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Double512 a) => Vector512.Sum(a._v);
}
