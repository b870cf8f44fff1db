using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AkkaOcp.Physics.Numerics;
using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// The periodic potential less e^(−κr)/r from the eight corners of the unit cube. It is smooth, and has the cube's
/// symmetry about its centre, so it is a polynomial in e₁ = Σt², e₂ = Σt²t'² and e₃ = Πt², with t the offsets from the
/// centre. The coefficients are fitted to <see cref="EwaldSum"/> on first use.
/// </summary>
internal static class EwaldRemainder
{
    /// <summary>Twice the remainder at these offsets from the centre, each at most 1/2. Lengths are in L.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Twice<T>(T[] coefficients, T tx, T ty, T tz)
        where T : unmanaged, ILanes<T>
    {
        T a = tx * tx, b = ty * ty, c = tz * tz, ab = a * b;
        T e1 = a + b + c, e2 = T.MulAdd(a + b, c, ab), e3 = ab * c, sum = default;
        ref T coefficient = ref MemoryMarshal.GetArrayDataReference(coefficients);
        for (int k = Order<T>() / 3; k >= 0; k--)
        {
            T inE2 = default;
            for (int j = (Order<T>() - 3 * k) / 2; j >= 0; j--)
            {
                T inE1 = coefficient;
                coefficient = ref Unsafe.Add(ref coefficient, 1);
                for (int i = Order<T>() - 3 * k - 2 * j; i > 0; i--, coefficient = ref Unsafe.Add(ref coefficient, 1))
                    inE1 = T.MulAdd(inE1, e1, coefficient);
                inE2 = T.MulAdd(inE2, e2, inE1);
            }

            sum = T.MulAdd(sum, e3, inE2);
        }

        return sum;
    }

    /// <summary>The remainder's derivatives by the offsets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gradient<T>(T[] coefficients, T tx, T ty, T tz, out T byX, out T byY, out T byZ)
        where T : unmanaged, ILanes<T>
    {
        // Horner's scheme as in Twice, with each value's derivatives by e₁, e₂ and e₃ carried along.
        T a = tx * tx, b = ty * ty, c = tz * tz, ab = a * b;
        T e1 = a + b + c, e2 = T.MulAdd(a + b, c, ab), e3 = ab * c;
        T sum = default, by1 = default, by2 = default, by3 = default;
        ref T coefficient = ref MemoryMarshal.GetArrayDataReference(coefficients);
        for (int k = Order<T>() / 3; k >= 0; k--)
        {
            T inE2 = default, inE2By1 = default, inE2By2 = default;
            for (int j = (Order<T>() - 3 * k) / 2; j >= 0; j--)
            {
                T inE1 = default, inE1By1 = default;
                for (int i = Order<T>() - 3 * k - 2 * j; i >= 0; i--, coefficient = ref Unsafe.Add(ref coefficient, 1))
                {
                    inE1By1 = T.MulAdd(inE1By1, e1, inE1);
                    inE1 = T.MulAdd(inE1, e1, coefficient);
                }

                inE2By1 = T.MulAdd(inE2By1, e2, inE1By1);
                inE2By2 = T.MulAdd(inE2By2, e2, inE2);
                inE2 = T.MulAdd(inE2, e2, inE1);
            }

            by1 = T.MulAdd(by1, e3, inE2By1);
            by2 = T.MulAdd(by2, e3, inE2By2);
            by3 = T.MulAdd(by3, e3, sum);
            sum = T.MulAdd(sum, e3, inE2);
        }

        // The coefficients are those of twice the remainder, and d(t²) = 2t dt.
        byX = tx * T.MulAdd(by3, b * c, T.MulAdd(by2, b + c, by1));
        byY = ty * T.MulAdd(by3, a * c, T.MulAdd(by2, a + c, by1));
        byZ = tz * T.MulAdd(by3, ab, T.MulAdd(by2, a + b, by1));
    }

    // The degree in t². The rms error is 2e-7/L with 6, as small as a float's rounding, and 1e-12/L with 12.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Order<T>()
        where T : unmanaged, ILanes<T> => T.IsDouble ? 12 : 6;

    // Least squares on Gauss's nodes makes the error's mean over the box vanish, so it does not pile up over N² pairs.
    public static double[] Fit(int order, double kappa)
    {
        var whole = new EwaldSum(kappa: kappa);
        var rule = new GaussLegendreRule(-0.5, 0.5, 2 * order + 2);
        (double T, double Weight)[] axis = [.. rule.Abscissas.Zip(rule.Weights).Where(node => node.First > 0)];
        (double X, double Y, double Z, double Weight)[] nodes =
        [
            .. from x in axis
               from y in axis.Where(y => y.T <= x.T)
               from z in axis.Where(z => z.T <= y.T)
               let permutations = x == z ? 1 : x == y || y == z ? 3 : 6
               select (x.T, y.T, z.T, Math.Sqrt(permutations * x.Weight * y.Weight * z.Weight)),
        ];
        (int I, int J, int K)[] powers =
        [
            .. from k in Enumerable.Range(0, order / 3 + 1).Reverse()
               from j in Enumerable.Range(0, (order - 3 * k) / 2 + 1).Reverse()
               from i in Enumerable.Range(0, order - 3 * k - 2 * j + 1).Reverse()
               select (i, j, k),
        ];
        var terms = Matrix<double>.Build.Dense(nodes.Length, powers.Length, (node, term) =>
        {
            var ((x, y, z, weight), (i, j, k)) = (nodes[node], powers[term]);
            double a = x * x, b = y * y, c = z * z;
            return weight * Math.Pow(a + b + c, i) * Math.Pow(a * b + b * c + c * a, j) * Math.Pow(a * b * c, k);
        });
        return terms.QR().Solve(Vector<double>.Build.DenseOfEnumerable(
            nodes.Select(node => node.Weight * Plain(0.5 - node.X, 0.5 - node.Y, 0.5 - node.Z)))).ToArray();

        double Plain(double x, double y, double z) => whole.Potential(x, y, z) - Enumerable.Range(0, 8)
            .Select(corner => double.Hypot(double.Hypot(x - (corner & 1), y - (corner >> 1 & 1)), z - (corner >> 2)))
            .Sum(r => Math.Exp(-kappa * r) / r);
    }

    /// <summary><see cref="Twice"/> in single precision, with its loops written out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OfOrderSix<T>(T[] c, T e1, T e2, T e3)
        where T : unmanaged, ILanes<T>
    {
        T last = c[22];
        T withE3 = T.MulAdd(T.MulAdd(T.MulAdd(c[3], e1, c[4]), e1, c[5]), e1, c[6]);
        withE3 = T.MulAdd(c[0], e3, T.MulAdd(T.MulAdd(c[1], e1, c[2]), e2, withE3));
        T twoE2 = T.MulAdd(c[7], e2, T.MulAdd(T.MulAdd(c[8], e1, c[9]), e1, c[10]));
        T oneE2 = T.MulAdd(T.MulAdd(T.MulAdd(T.MulAdd(c[11], e1, c[12]), e1, c[13]), e1, c[14]), e1, c[15]);
        T noE2 = T.MulAdd(T.MulAdd(T.MulAdd(c[16], e1, c[17]), e1, c[18]), e1, c[19]);
        noE2 = T.MulAdd(T.MulAdd(T.MulAdd(noE2, e1, c[20]), e1, c[21]), e1, last);
        return T.MulAdd(withE3, e3, T.MulAdd(T.MulAdd(twoE2, e2, oneE2), e2, noE2));
    }

    /// <summary>Fitted coefficients as <see cref="Twice"/> takes them.</summary>
    public static T[] Spread<T>(double[] fitted)
        where T : unmanaged, ILanes<T> => Array.ConvertAll(fitted, coefficient => T.All(2 * coefficient));
}
