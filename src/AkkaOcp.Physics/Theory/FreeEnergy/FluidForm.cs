namespace AkkaOcp.Physics.Theory;

/// <summary>
/// Potekhin and Chabrier's form without its B₃ term, plus Γ² (1 + Γ)^(−3/2) Σ c_k T_k(t), with
/// t = (∛Γ − 1)/(∛Γ + 1). The added terms vanish faster than Debye and Hückel's, so that limit is kept.
/// </summary>
internal sealed class FluidForm : IFreeEnergyForm
{
    private static readonly PotekhinChabrier Base = PotekhinChabrier.Published with { B3 = 0 };

    public int Terms => 20;

    /// <summary>Term k.</summary>
    public static double Shape(int k, double gamma)
    {
        double root = Math.Cbrt(gamma);
        return gamma * gamma / Math.Pow(1 + gamma, 1.5) * Math.Cos(k * Math.Acos((root - 1) / (root + 1)));
    }

    public (double F, double U) Known(double gamma) => (Base.FreeEnergy(gamma), Base.Energy(gamma));

    public double Term(int k, double gamma) => Shape(k, gamma);

    /// <summary>Of the scales and rates tried, these make the shipped limits the most likely.</summary>
    public double Prior(int k) => 0.01 * Math.Pow(0.7, k);
}
