using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// The angular-averaged Ewald potential, ṽ(r) = 1/r + r²/(2r_m³) − 3/(2r_m) up to r_m and 0 beyond.
/// A pair can interact twice and never three times: the second image lies at r² + L (L − 2 max|d_axis|).
/// </summary>
internal readonly struct Aaep : IPairPotential
{
    /// <summary>r_m in L/2³².</summary>
    public const double Reach = Box.ReachPerSide * Position.Side;

    public double KernelOffset => 6 / Reach;

    public double Mean => 0.4 * Math.PI * Box.ReachPerSide * Box.ReachPerSide;

    public double AtContact => -1.5 / Box.ReachPerSide;

    public double Screening(double k)
    {
        double x = k * Box.ReachPerSide;
        return 3 * (Math.Sin(x) - x * Math.Cos(x)) / (x * x * x);
    }

    public CornerSums<T>? Corners<T>()
        where T : unmanaged, ILanes<T> => null;

    public double Background(Box box) => -0.15 * (box.N + 5.0) / box.Reach;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Kernel<T>(T dx, T dy, T dz)
        where T : unmanaged, ILanes<T>
    {
        // ṽ(r_m) = 0, so clamping r to r_m is the cut-off.
        T first = SquaredDistances(dx, dy, dz, out T second);
        first = T.Min(first, T.All(Reach * Reach));
        second = T.Min(second, T.All(Reach * Reach));
        T coulomb = T.TwiceInverseSqrt(first) + T.TwiceInverseSqrt(second);
        return T.MulAdd(first + second, T.All(1 / (Reach * Reach * Reach)), coulomb);
    }

    /// <summary>The paper's force, r⃗ (1/r³ − 1/r_m³) up to r_m, from both images.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push<T>(T dx, T dy, T dz, out T fx, out T fy, out T fz)
        where T : unmanaged, ILanes<T>
    {
        T first = Strength(SquaredDistances(dx, dy, dz, out T secondDistance)), second = Strength(secondDistance);

        // The second image lies one box side back along the longest component. Within r_m, that is unique.
        T longest = T.Longest(dx, dy, dz);
        fx = T.MulAdd(first, dx, second * SecondImage(dx, longest));
        fy = T.MulAdd(first, dy, second * SecondImage(dy, longest));
        fz = T.MulAdd(first, dz, second * SecondImage(dz, longest));
    }

    /// <summary>r² to the nearest image and to the second nearest, in (L/2³²)².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SquaredDistances<T>(T dx, T dy, T dz, out T second)
        where T : unmanaged, ILanes<T>
    {
        T first = T.MulAdd(dx, dx, T.MulAdd(dy, dy, dz * dz));
        T longest = T.Longest(dx, dy, dz);
        second = T.MulSub(longest, T.All(2 * Position.Side), first + T.All(Position.Side * Position.Side));
        return first;
    }

    public double Plain(double dx, double dy, double dz)
    {
        double first = dx * dx + dy * dy + dz * dz;
        double longest = Math.Max(Math.Abs(dx), Math.Max(Math.Abs(dy), Math.Abs(dz)));
        return OfSquare(first) + OfSquare(first + 1 - 2 * longest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Strength<T>(T r2)
        where T : unmanaged, ILanes<T>
    {
        const double Rm = Reach;
        T twice = T.TwiceInverseSqrt(r2);
        return T.WhereLess(
            r2, T.All(Rm * Rm), T.MulAdd(twice * twice, twice * T.All(0.125), T.All(-1 / (Rm * Rm * Rm))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SecondImage<T>(T d, T longest)
        where T : unmanaged, ILanes<T>
    {
        T side = T.All(Position.Side), shift = T.WhereLess(d, default, side) - T.WhereLess(default, d, side);
        return d + shift - T.WhereLess(T.Abs(d), longest, shift);
    }

    private static double OfSquare(double r2)
    {
        const double Rm = Box.ReachPerSide;
        return r2 < Rm * Rm ? 1 / Math.Sqrt(r2) + r2 * (0.5 / (Rm * Rm * Rm)) - 1.5 / Rm : 0;
    }
}
