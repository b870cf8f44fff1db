using MathNet.Numerics;

namespace AkkaOcp.Physics.Theory;

/// <summary>Expansions of u about the ideal gas.</summary>
internal static class WeakCoupling
{
    /// <summary>Beyond this the series' last term is no longer small.</summary>
    public const double SeriesMaxGamma = 0.3;

    // Ortner (1999), as the terms c Γ^p (ln Γ)^m.
    private static readonly (double C, double P, int M)[] Terms =
    [
        (-Math.Sqrt(3) / 2, 1.5, 0),
        (-9.0 / 8, 3, 1),
        ((-9.0 / 8 * Math.Log(3)) - (1.5 * Constants.EulerMascheroni) + 1, 3, 0),
        (-1.6875 * Math.Sqrt(3), 4.5, 1),
        (0.2350, 4.5, 0),
        (-81.0 / 16, 6, 2),
        (-2.0959, 6, 1),
        (0.0676, 6, 0),
    ];

    public static double DebyeHuckel(double gamma) => -Math.Sqrt(3) / 2 * gamma * Math.Sqrt(gamma);

    /// <summary>Ortner's series through Γ⁶.</summary>
    public static double Series(double gamma) =>
        Terms.Sum(term => term.C * Math.Pow(gamma, term.P) * Math.Pow(Math.Log(gamma), term.M));

    /// <summary>The series' excess free energy ∫ u dΓ/Γ from 0, term by term.</summary>
    public static double SeriesFreeEnergy(double gamma) => Terms.Sum(term => term.C * Integral(gamma, term.P, term.M));

    // ∫ Γ^(p−1) (ln Γ)^m dΓ, by parts.
    private static double Integral(double gamma, double p, int m) =>
        ((Math.Pow(gamma, p) * Math.Pow(Math.Log(gamma), m)) - (m > 0 ? m * Integral(gamma, p, m - 1) : 0)) / p;
}
