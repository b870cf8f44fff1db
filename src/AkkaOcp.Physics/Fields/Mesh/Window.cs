using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// Shares an ion among the mesh points around it, along one axis. The shape is Kaiser and Bessel's, which aliases less
/// than a B-spline of its width. It is scaled so that the shares sum to 1, and held as one polynomial per point.
/// </summary>
internal sealed class Window
{
    public const int Degree = 7;

    private readonly int _points;
    private readonly double _beta;
    private readonly Vector256<float>[] _coefficients = new Vector256<float>[Degree + 1];

    /// <param name="points">The width, in mesh spacings.</param>
    /// <param name="spacingsPerCutoff">r_c/h. A smoother field is served best by a more peaked window.</param>
    public Window(int points, double spacingsPerCutoff)
    {
        _points = points;
        _beta = points * Math.Min(2.4, 1.25 + 0.25 * spacingsPerCutoff);
        double[] nodes = [.. Enumerable.Range(0, Degree + 1).Select(i => 0.5 * double.CosPi((i + 0.5) / (Degree + 1)))];
        for (int point = 0; point < points; point++)
        {
            double[] shares =
                [.. nodes.Select(t => Shape(point, t) / Enumerable.Range(0, points).Sum(p => Shape(p, t)))];
            double[] polynomial = Fit.Polynomial(nodes, shares, Degree);
            for (int j = 0; j <= Degree; j++)
                _coefficients[j] = _coefficients[j].WithElement(point, (float)polynomial[j]);
        }
    }

    /// <summary>
    /// The shares of the points <paramref name="first"/>, first + 1, … of an axis. Spare lanes are 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Shares(uint coordinate, int meshPoints, out int first) =>
        Shares(Offset(coordinate, meshPoints, out first));

    /// <summary>Of t to this power, in the share of each point.</summary>
    public Vector256<float> Coefficient(int power) => _coefficients[power];

    /// <summary>The window's Fourier transform at k h, with h the mesh spacing. It is 1 at 0.</summary>
    public double Transform(double kh) => GaussLegendreRule.Integrate(
        t =>
        {
            Vector256<float> shares = Shares(Vector256.Create((float)t));
            return Enumerable.Range(0, _points).Sum(point => shares[point] * Math.Cos(kh * Distance(point, t)));
        },
        -0.5, 0.5, 16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Offset(uint coordinate, int meshPoints, out int first)
    {
        ulong scaled = (ulong)coordinate * (uint)meshPoints;
        first = (int)(scaled >> 32);
        return Vector256.ConvertToSingle(Vector256.Create((int)scaled ^ int.MinValue)) * (float)(1 / Position.Side);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Shares(Vector256<float> t)
    {
        Vector256<float>[] c = _coefficients;
        Vector256<float> t2 = t * t;
        Vector256<float> odd = Vector256.MultiplyAddEstimate(c[7], t2, c[5]),
            even = Vector256.MultiplyAddEstimate(c[6], t2, c[4]);
        odd = Vector256.MultiplyAddEstimate(Vector256.MultiplyAddEstimate(odd, t2, c[3]), t2, c[1]);
        even = Vector256.MultiplyAddEstimate(Vector256.MultiplyAddEstimate(even, t2, c[2]), t2, c[0]);
        return Vector256.MultiplyAddEstimate(odd, t, even);
    }

    // From an ion at t, in [−1/2, 1/2] of its mesh cell, to a point, in mesh spacings.
    private double Distance(int point, double t) => point - (_points - 1) / 2.0 - t;

    private double Shape(int point, double t)
    {
        double x = 2 * Distance(point, t) / _points;
        return SpecialFunctions.BesselI0(_beta * Math.Sqrt(1 - x * x));
    }
}
