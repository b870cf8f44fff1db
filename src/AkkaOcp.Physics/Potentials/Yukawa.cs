using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// e^(−κr)/r over all images, less its mean over the box, so that it tends to Ewald's potential as κ → 0. It is summed
/// as that one is, but what the screening has made too small for the precision at hand is left out.
/// </summary>
internal readonly unsafe struct Yukawa : IPairPotential
{
    // Fitting takes a tenth of a second, and a chain builds its sums several times.
    private static readonly ConcurrentDictionary<(double Kappa, int Order), double[]> Fits = new();

    private readonly double _kappa;
    private readonly EwaldSum _reference;
    private readonly Array? _floats, _doubles;

    private Yukawa(double kappa, Array? floats, Array? doubles) =>
        (_kappa, _reference, _floats, _doubles) = (kappa, new EwaldSum(kappa: kappa), floats, doubles);

    public double KernelOffset => 0;

    public double Mean => 0;

    /// <summary>The potential of an ion's own images, their background, and its screening cloud.</summary>
    public double AtContact => _reference.AtContact;

    /// <param name="kappa">κL.</param>
    public static Yukawa For<TFloat, TDouble>(double kappa)
        where TFloat : unmanaged, ILanes<TFloat>
        where TDouble : unmanaged, ILanes<TDouble> => new(kappa, Remainder<TFloat>(kappa), Remainder<TDouble>(kappa));

    public double Screening(double k) => _kappa * _kappa / (k * k + _kappa * _kappa);

    public CornerSums<T>? Corners<T>()
        where T : unmanaged, ILanes<T> => Coefficients<T>() is { } fitted ? new(fitted, _kappa) : null;

    public double Background(Box box) => AtContact / 2 / box.Side;

    public double Plain(double dx, double dy, double dz) => _reference.Potential(dx, dy, dz);

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public T Kernel<T>(T dx, T dy, T dz)
        where T : unmanaged, ILanes<T>
    {
        T scale = T.All(1 / Position.Side), half = T.All(0.5), rate = T.All(_kappa / 2);
        T x = T.Abs(dx) * scale, y = T.Abs(dy) * scale, z = T.Abs(dz) * scale;
        T sum = Coefficients<T>() is { } fitted
            ? EwaldRemainder.Twice(fitted, half - x, half - y, half - z)
            : T.All(-8 * Math.PI / (_kappa * _kappa));
        T* squares = stackalloc T[8];
        for (int image = Images(x, y, z, squares) - 1; image >= 0; image--)
        {
            T twice = T.TwiceInverseSqrt(squares[image]);
            sum = T.MulAdd(twice, T.Decay(squares[image] * rate * twice), sum);
        }

        return sum * scale;
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public void Push<T>(T dx, T dy, T dz, out T fx, out T fy, out T fz)
        where T : unmanaged, ILanes<T>
    {
        T scale = T.All(1 / Position.Side), half = T.All(0.5), rate = T.All(_kappa / 2), all = default;
        T x = T.Abs(dx) * scale, y = T.Abs(dy) * scale, z = T.Abs(dz) * scale;
        T restX = default, restY = default, restZ = default, farX = default, farY = default, farZ = default;
        if (Coefficients<T>() is { } fitted)
            EwaldRemainder.Gradient(fitted, half - x, half - y, half - z, out restX, out restY, out restZ);

        // 8 (1 + κr) e^(−κr)/r³ of each image.
        T* squares = stackalloc T[8];
        for (int image = Images(x, y, z, squares) - 1; image >= 0; image--)
        {
            T twice = T.TwiceInverseSqrt(squares[image]), exponent = squares[image] * rate * twice;
            T strength = twice * twice * T.MulAdd(twice, exponent, twice) * T.Decay(exponent);
            all += strength;
            if ((image & 1) != 0)
                farX += strength;
            if ((image & 2) != 0)
                farY += strength;
            if ((image & 4) != 0)
                farZ += strength;
        }

        fx = Ewald.Toward(dx, all * x - farX, restX);
        fy = Ewald.Toward(dy, all * y - farY, restY);
        fz = Ewald.Toward(dz, all * z - farZ, restZ);
    }

    /// <summary>The κr beyond which an image is lost in the rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Negligible<T>()
        where T : unmanaged, ILanes<T> => T.IsDouble ? 36 : 18;

    private static T[]? Remainder<T>(double kappa)
        where T : unmanaged, ILanes<T> => kappa > Negligible<T>() ? null : EwaldRemainder.Spread<T>(Fits.GetOrAdd(
            (kappa, EwaldRemainder.Order<T>()), key => EwaldRemainder.Fit(key.Order, key.Kappa)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T[]? Coefficients<T>()
        where T : unmanaged, ILanes<T> => Unsafe.As<T[]?>(T.IsDouble ? _doubles : _floats);

    // r² of the images that count. Bits 0, 1 and 2 of an image's number say whether it is the far one in x, y and z.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Images<T>(T x, T y, T z, T* squares)
        where T : unmanaged, ILanes<T>
    {
        T one = T.All(1), a = T.MulAdd(y, y, z * z);
        squares[0] = T.MulAdd(x, x, a);
        if (_kappa > 2 * Negligible<T>())
            return 1;
        T farX = one - x, farY = one - y, farZ = one - z;
        T b = T.MulAdd(farY, farY, z * z), c = T.MulAdd(y, y, farZ * farZ), d = T.MulAdd(farY, farY, farZ * farZ);
        squares[1] = T.MulAdd(farX, farX, a);
        squares[2] = T.MulAdd(x, x, b);
        squares[3] = T.MulAdd(farX, farX, b);
        squares[4] = T.MulAdd(x, x, c);
        squares[5] = T.MulAdd(farX, farX, c);
        squares[6] = T.MulAdd(x, x, d);
        squares[7] = T.MulAdd(farX, farX, d);
        return 8;
    }
}
