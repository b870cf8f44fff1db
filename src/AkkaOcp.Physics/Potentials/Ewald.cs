using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// The full Ewald potential, with mean zero over the box. The kernel sums 1/r over the eight images around the
/// separation, and adds the smooth rest as a polynomial: see <see cref="EwaldRemainder"/>.
/// </summary>
internal readonly struct Ewald : IPairPotential
{
    private static readonly EwaldSum Reference = new();

    public double KernelOffset => 0;

    public double Mean => 0;

    /// <summary>The potential of an ion's own images and their background.</summary>
    public double AtContact => -2.837297479480620;

    public double Screening(double k) => 0;

    public CornerSums<T>? Corners<T>()
        where T : unmanaged, ILanes<T> => new(Fitted<T>.Coefficients, 0);

    public double Background(Box box) => AtContact / 2 / box.Side;

    public double Plain(double dx, double dy, double dz) => Reference.Potential(dx, dy, dz);

    // Not inlined: two copies in one loop exceed what the compiler will inline, and the call costs little beside it.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public T Kernel<T>(T dx, T dy, T dz)
        where T : unmanaged, ILanes<T>
    {
        T scale = T.All(1 / Position.Side), one = T.All(1), half = T.All(0.5);
        T x = T.Abs(dx) * scale, y = T.Abs(dy) * scale, z = T.Abs(dz) * scale;
        T farX = one - x, farY = one - y, farZ = one - z;
        T nearZ2 = z * z, farZ2 = farZ * farZ;
        T a = T.MulAdd(y, y, nearZ2), b = T.MulAdd(y, y, farZ2);
        T c = T.MulAdd(farY, farY, nearZ2), d = T.MulAdd(farY, farY, farZ2);
        T images = BothAlongX(x, farX, a) + BothAlongX(x, farX, b) + (BothAlongX(x, farX, c) + BothAlongX(x, farX, d));
        return (images + EwaldRemainder.Twice(Fitted<T>.Coefficients, half - x, half - y, half - z)) * scale;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public void Push<T>(T dx, T dy, T dz, out T fx, out T fy, out T fz)
        where T : unmanaged, ILanes<T>
    {
        T scale = T.All(1 / Position.Side), one = T.All(1), half = T.All(0.5);
        T x = T.Abs(dx) * scale, y = T.Abs(dy) * scale, z = T.Abs(dz) * scale;
        T farX = one - x, farY = one - y, farZ = one - z, nearZ2 = z * z, farZ2 = farZ * farZ;

        // 8/r³ of each image. An image pushes by its offset, which is x for a near one and x − 1 for a far one.
        T beyondX = default;
        T a = Strengths(x, farX, T.MulAdd(y, y, nearZ2), ref beyondX);
        T b = Strengths(x, farX, T.MulAdd(y, y, farZ2), ref beyondX);
        T c = Strengths(x, farX, T.MulAdd(farY, farY, nearZ2), ref beyondX);
        T d = Strengths(x, farX, T.MulAdd(farY, farY, farZ2), ref beyondX);
        T all = a + b + (c + d);
        EwaldRemainder.Gradient(
            Fitted<T>.Coefficients, half - x, half - y, half - z, out T restX, out T restY, out T restZ);
        fx = Toward(dx, all * x - beyondX, restX);
        fy = Toward(dy, all * y - (c + d), restY);
        fz = Toward(dz, all * z - (b + d), restZ);
    }

    /// <summary>A component of the force, from those of the images and the remainder at |d|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Toward<T>(T d, T images, T rest)
        where T : unmanaged, ILanes<T>
    {
        T force = T.MulAdd(images, T.All(0.125), rest) * T.All(1 / (Position.Side * Position.Side));
        return force - T.WhereLess(d, default, force + force);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Strengths<T>(T near, T far, T across2, ref T beyond)
        where T : unmanaged, ILanes<T>
    {
        T first = T.TwiceInverseSqrt(T.MulAdd(near, near, across2));
        T second = T.TwiceInverseSqrt(T.MulAdd(far, far, across2));
        second *= second * second;
        beyond += second;
        return T.MulAdd(first * first, first, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T BothAlongX<T>(T near, T far, T across2)
        where T : unmanaged, ILanes<T> =>
        T.TwiceInverseSqrt(T.MulAdd(near, near, across2)) + T.TwiceInverseSqrt(T.MulAdd(far, far, across2));

    private static class Fitted<T>
        where T : unmanaged, ILanes<T>
    {
        public static readonly T[] Coefficients =
            EwaldRemainder.Spread<T>(EwaldRemainder.Fit(EwaldRemainder.Order<T>(), 0));
    }
}
