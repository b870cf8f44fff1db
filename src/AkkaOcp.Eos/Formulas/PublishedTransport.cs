using MathNet.Numerics;

namespace AkkaOcp.Physics.Theory;

/// <summary>Others' fits to finite cells: D in a² ω_p, and η in m n a² ω_p.</summary>
internal static class PublishedTransport
{
    /// <summary>Caplan, Bauer and Freeman (2022), as MESA has it. It holds up to κ = 1.</summary>
    public static double CaplanDiffusion(double gamma, double kappa)
    {
        double a = 1.55973 + 1.10941 * Math.Pow(kappa, 1.36909);
        double b = 0.0070782 * Math.Exp(-0.80499 * Math.Pow(kappa, 4.53523));
        double c = 2.20689 + 1.351594 * SpecialFunctions.Erf(1.57138 * Math.Pow(kappa, 3.34187));
        return Math.PI / 3 * a * Math.Pow(gamma, -2.5) * Math.Exp(-b * gamma)
            / Math.Log(1 + c * Math.Pow(gamma, -1.5) / Math.Sqrt(3));
    }

    /// <summary>Daligault, Rasmussen and Baalrud (2014), without screening.</summary>
    public static double DaligaultViscosity(double gamma) =>
        0.794811 / (Math.Pow(gamma, 2.5) * Math.Log(1 + 0.862151 * Math.Pow(gamma, -1.5)))
        * Polynomial.Evaluate(gamma, 1, 0.0425698, 0.00205782, 7.03658e-5)
        / Polynomial.Evaluate(gamma, 1, 0.0429942, -2.70798e-4, 3.25441e-6, -1.15019e-8);

    /// <summary>Bastea (2005), without screening.</summary>
    public static double BasteaViscosity(double gamma) =>
        0.482 / (gamma * gamma) + 0.629 * Math.Pow(gamma, -0.878) + 0.00188 * gamma;
}
