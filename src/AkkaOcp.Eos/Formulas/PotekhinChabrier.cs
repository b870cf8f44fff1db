using MathNet.Numerics;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The fluid's energy as fitted by Potekhin and Chabrier, Phys. Rev. E 62, 8554 (2000):
/// u = Γ^(3/2) [A₁/√(Γ+A₂) + A₃/(Γ+1)] + B₁Γ²/(Γ+B₂) + B₃Γ²/(Γ²+B₄).
/// </summary>
internal sealed record PotekhinChabrier(double A1, double A2, double B1, double B2, double B3, double B4)
{
    /// <summary>The Γ at which they find the bcc crystal to melt.</summary>
    public const double MeltingGamma = 175;

    /// <summary>Says which of their two sets of coefficients <see cref="Published"/> is.</summary>
    public const string Credit =
        "Potekhin-Chabrier (2000) is their set for Caillol's energies, not that for DeWitt and Slattery's.";

    /// <summary>The fit takes in the supercooled fluid up to about here.</summary>
    public const double MaxGamma = 200;

    /// <summary>Their fit to Caillol's data. It is 4e-4 off at Γ = 1.</summary>
    public static PotekhinChabrier Published { get; } = new(-0.907347, 0.62849, 4.50e-3, 170.0, -8.4e-5, 3.70e-3);

    /// <summary>Fixed by the Debye-Hückel limit.</summary>
    public double A3 => (-Math.Sqrt(3) / 2) - (A1 / Math.Sqrt(A2));

    public double Energy(double gamma) =>
        (gamma * Math.Sqrt(gamma) * ((A1 / Math.Sqrt(gamma + A2)) + (A3 / (gamma + 1))))
        + (gamma * gamma * ((B1 / (gamma + B2)) + (B3 / ((gamma * gamma) + B4))));

    /// <summary>∫ u dΓ/Γ from 0.</summary>
    public double FreeEnergy(double gamma) =>
        (A1 * (Math.Sqrt(gamma * (A2 + gamma)) - (A2 * Math.Asinh(Math.Sqrt(gamma / A2)))))
        + (2 * A3 * (Math.Sqrt(gamma) - Math.Atan(Math.Sqrt(gamma))))
        + (B1 * (gamma - (B2 * SpecialFunctions.Log1p(gamma / B2))))
        + (B3 / 2 * SpecialFunctions.Log1p(gamma * gamma / B4));

    /// <summary>The excess heat capacity per ion, u − Γ du/dΓ, to about 1e-6 of itself.</summary>
    public double HeatCapacity(double gamma)
    {
        const double step = 1e-4;
        return Energy(gamma) - ((Energy(gamma * (1 + step)) - Energy(gamma * (1 - step))) / (2 * step));
    }

    /// <summary>∫ u dΓ/Γ between two positive couplings.</summary>
    public double FreeEnergyChange(double from, double to) =>
        Integrate.GaussLegendre(x => Energy(Math.Exp(x)), Math.Log(from), Math.Log(to), 64);
}
