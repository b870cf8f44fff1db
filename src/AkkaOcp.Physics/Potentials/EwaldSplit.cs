using MathNet.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>
/// Ewald's split of e^(−κr)/r into a short part and a sum over waves. Both fall at least as fast as for κ = 0.
/// </summary>
/// <param name="Alpha">The splitting parameter.</param>
/// <param name="Kappa">κ, in the same inverse length.</param>
internal readonly record struct EwaldSplit(double Alpha, double Kappa)
{
    /// <summary>The short part less 1/r at r = 0.</summary>
    public double ShortAtZero => -Kappa * SpecialFunctions.Erf(Shift) - Gauss(0);

    /// <summary>The integral of the short part over all space.</summary>
    public double ShortIntegral => Math.PI / (Alpha * Alpha) * (Shift * Shift / 2) switch
    {
        // (1 − e^(−2x))/2x, without the cancellation.
        0 => 1,
        < 1 and var x => Math.Exp(-x) * Math.Sinh(x) / x,
        var x => (1 - Math.Exp(-2 * x)) / (2 * x),
    };

    private double Shift => Kappa / (2 * Alpha);

    /// <summary>φ = [e^(κr) erfc(αr + κ/2α) + e^(−κr) erfc(αr − κ/2α)]/2r.</summary>
    public double Short(double r) =>
        (Kappa == 0 ? SpecialFunctions.Erfc(Alpha * r) : (Branch(r, 1) + Branch(r, -1)) / 2) / r;

    /// <summary>−φ′/r, which times r⃗ is the force.</summary>
    public double Slope(double r) =>
        (Short(r) + Gauss(r) - (Kappa == 0 ? 0 : Kappa * (Branch(r, 1) - Branch(r, -1)) / 2)) / (r * r);

    /// <summary>(φ″ − φ′/r)/r², which times r⃗r⃗ is the rest of the second derivatives.</summary>
    public double Bend(double r) => (3 * Slope(r) + Kappa * Kappa * Short(r) + 2 * Alpha * Alpha * Gauss(r)) / (r * r);

    /// <summary>The transform of the smooth rest, over 4π.</summary>
    public double Wave(double k2) => Math.Exp(-(k2 + Kappa * Kappa) / (4 * Alpha * Alpha)) / (k2 + Kappa * Kappa);

    private double Gauss(double r) => Constants.TwoInvSqrtPi * Alpha * Math.Exp(-Alpha * Alpha * r * r - Shift * Shift);

    // Where erfc underflows, the exponential would overflow.
    private double Branch(double r, int sign) =>
        Alpha * r + sign * Shift is < 26 and var x ? Math.Exp(sign * Kappa * r) * SpecialFunctions.Erfc(x) : 0;
}
