namespace AkkaOcp.Physics.Theory;

/// <summary>How Yukawa's e^(−κr)/r softens the plasma.</summary>
internal static class Screening
{
    /// <summary>n^(−1/3) in a.</summary>
    public const double Spacing = 1.612;

    /// <summary>
    /// The share of Γ that counts toward freezing, after Vaulina, Khrapak and Morfill (2002): the potential's curvature
    /// at the ions' spacing, over that of 1/r.
    /// </summary>
    public static double Stiffness(double kappa) => Curvature(kappa * Spacing);

    /// <summary>The same with its derivatives, and not rounded.</summary>
    public static Jet Stiffness(Jet kappa) => Spacing * kappa is var x ? (1 + x + 0.5 * x * x) * (-x).Exp() : default;

    /// <summary>That ratio at κr = x. It is rounded to single precision, so every machine has the same bits.</summary>
    public static double Curvature(double x) => (float)((1 + x + x * x / 2) * Math.Exp(-x));
}
