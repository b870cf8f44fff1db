using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The Ornstein-Zernike equation h = c + ρ c∗h with the closure g = exp(−Γ/r + h − c). After Ng (1974), the smooth
/// tail Γ erf(αr)/r is moved to k space. The unknown, t = h − c − tail, is then short-ranged.
/// </summary>
internal sealed class HypernettedChain
{
    /// <summary>Below this no affordable grid spans both the core, r = Γ, and the Debye length.</summary>
    public const double MinGamma = 0.001;

    /// <summary>Above this the oscillations of g(r) outreach the grid.</summary>
    public const double MaxGamma = 1000;

    private const double Split = 1.08;
    private const double Density = 3 / (4 * Math.PI);
    private const int MostPoints = 1 << 18;

    private readonly double _dr;
    private readonly int _points;

    private HypernettedChain(double reach, int points) => (_dr, _points) = (reach / points, points);

    /// <summary>u = (3Γ/2) ∫ r h dr, or null if the iteration does not converge.</summary>
    public static double? Energy(double gamma)
    {
        // h falls as exp(−r √(3Γ)) at weak coupling, and rings out slowly at strong coupling.
        double reach = Math.Max(80, 20 / Math.Sqrt(3 * gamma));
        double points = Math.Min(MostPoints, reach / Math.Min(0.02, gamma / 12));
        var grid = new HypernettedChain(reach, (int)BitOperations.RoundUpToPowerOf2((uint)points));
        var last = grid.Climb(Math.Min(gamma, 2), gamma).LastOrDefault();
        return last.Gamma == gamma ? last.U : null;
    }

    /// <summary>u from Γ = 0.1 to 200, to three digits: a curve to draw, from a coarse and quick grid.</summary>
    public static (double Gamma, double U)[] Curve() => [.. new HypernettedChain(25, 256).Climb(0.1, 200)];

    // Strong coupling has a narrow basin, so it is reached in steps, each from the last one's scaled solution.
    private IEnumerable<(double Gamma, double U)> Climb(double gamma, double goal)
    {
        double[] t = new double[_points];
        while (AndersonMixing.FixedPoint(Iteration(gamma), t, (gamma < goal ? 1e-4 : 1e-10) * gamma) is { } solution)
        {
            yield return (gamma, Energy(gamma, solution));
            if (gamma == goal)
                break;

            double next = Math.Min(goal, gamma + Math.Min(gamma / 2, 20)), ratio = next / gamma;
            (t, gamma) = ([.. solution.Select(value => value * ratio)], next);
        }
    }

    private double[] ShortPotential(double gamma) =>
        [.. Enumerable.Range(0, _points).Select(i => gamma * SpecialFunctions.Erfc(Split * i * _dr) / (i * _dr))];

    private Func<double[], double[]> Iteration(double gamma)
    {
        double[] potential = ShortPotential(gamma);
        double dk = Math.PI / (_points * _dr);
        return t =>
        {
            double[] f = Transform([.. t.Select((value, i) => Math.Exp(value - potential[i]) - 1 - value)], _dr, 1);
            for (int j = 1; j < _points; j++)
            {
                double k2 = j * dk * j * dk;
                double c = f[j] - (4 * Math.PI * gamma / k2 * Math.Exp(-k2 / (4 * Split * Split)));
                f[j] = (c / (1 - (Density * c))) - f[j];
            }

            return Transform(f, dk, Math.Pow(2 * Math.PI, -3));
        };
    }

    // The trapezoid rule, with the Euler-Maclaurin term for r h ≈ −r at the origin.
    private double Energy(double gamma, double[] t)
    {
        double[] potential = ShortPotential(gamma);
        double sum = Enumerable.Range(1, _points - 1).Sum(i => i * (Math.Exp(t[i] - potential[i]) - 1));
        return 1.5 * gamma * _dr * _dr * (sum - (1.0 / 12));
    }

    /// <summary>The radial Fourier transform (4π/q) ∫ x f(x) sin(qx) dx, by an FFT of x f made odd.</summary>
    private double[] Transform(double[] f, double dx, double factor)
    {
        var odd = new Complex[2 * _points];
        for (int i = 1; i < _points; i++)
            (odd[i], odd[^i]) = (i * dx * f[i], -i * dx * f[i]);
        Fourier.Forward(odd, FourierOptions.NoScaling);

        double dq = Math.PI / (_points * dx);
        double[] transform = new double[_points];
        for (int j = 1; j < _points; j++)
            transform[j] = -factor * 2 * Math.PI * dx * odd[j].Imaginary / (j * dq);
        return transform;
    }
}
