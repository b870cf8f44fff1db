namespace AkkaOcp.Physics.Theory;

/// <summary>
/// Potekhin and Chabrier's form without its B₃ term, plus Γ² (1 + Γ)^(−3/2) Σ c_k T_k(t), with
/// t = (∛Γ − 1)/(∛Γ + 1). The added terms vanish faster than Debye and Hückel's, so that limit is kept.
/// </summary>
internal sealed class FluidForm : IFreeEnergyForm
{
    private static readonly PotekhinChabrier Base = PotekhinChabrier.Published with { B3 = 0 };

    private static readonly double[] AnchorGammas = [0.001, 0.003];

    public MatterState State => MatterState.Fluid;

    public double Kappa => 0;

    public double MadelungConstant => -0.895929255682;

    public int Terms => 20;

    /// <summary>Ortner's series is exact to far more digits than these errors.</summary>
    public IEnumerable<StateLimit> Anchors =>
        from gamma in AnchorGammas
        let u = WeakCoupling.Series(gamma)
        select new StateLimit(MatterState.Fluid, gamma, u, -1e-5 * u, 0);

    /// <summary>The terms, by Chebyshev's recurrence.</summary>
    public static void Shapes(double gamma, Span<double> terms)
    {
        double root = Math.Cbrt(gamma), t = (root - 1) / (root + 1);
        terms[0] = gamma * gamma / Math.Pow(1 + gamma, 1.5);
        terms[1] = t * terms[0];
        for (int k = 2; k < terms.Length; k++)
            terms[k] = 2 * t * terms[k - 1] - terms[k - 2];
    }

    public double KnownFreeEnergy(double gamma) => Base.FreeEnergy(gamma);

    public double KnownEnergy(double gamma) => Base.Energy(gamma);

    public void TermsAt(double gamma, Span<double> terms) => Shapes(gamma, terms);

    /// <summary>Of the scales and rates tried, these make the shipped limits the most likely.</summary>
    public double Prior(int k) => 0.01 * Math.Pow(0.7, k);
}
