namespace AkkaOcp.Physics.Theory;

/// <summary>
/// Potekhin and Chabrier's form without its B₃ term, plus Γ² (1 + Γ)^(−3/2) Σ c_k T_k(t), with
/// t = (∛Γ − 1)/(∛Γ + 1). The added terms vanish faster than Debye and Hückel's, so that limit is kept.
/// </summary>
internal sealed class FluidForm : IFreeEnergyForm
{
    private static readonly double[] AnchorGammas = [0.001, 0.003];

    public static PotekhinChabrier Base { get; } = PotekhinChabrier.Published with { B3 = 0 };

    public MatterState State => MatterState.Fluid;

    public double Kappa => 0;

    public double MadelungConstant => -0.895929255682;

    public int Terms => 20;

    /// <summary>Ortner's series is exact to far more digits than these errors.</summary>
    public IEnumerable<StateLimit> Anchors =>
        from gamma in AnchorGammas
        let u = WeakCoupling.Series(gamma)
        select new StateLimit(MatterState.Fluid, gamma, u, -1e-5 * u, 0);

    /// <summary>So many of the terms.</summary>
    public static Jet[] Shapes(Jet gamma, int count) =>
        Jet.Chebyshev(1 - 2 / (1 + gamma.Pow(1 / 3.0)), count, gamma * gamma * (1 + gamma).Pow(-1.5));

    public Jet Known(Jet gamma)
    {
        var (a1, a2, b1, b2, _, _) = Base;
        Jet root = gamma.Pow(0.5), other = (gamma + a2).Pow(0.5);

        // The closed form cancels at weak coupling, where its series takes over.
        return gamma.Value < 1e-5
            ? gamma * root * (-1 / Math.Sqrt(3) - (a1 / (5 * Math.Pow(a2, 1.5)) + 0.4 * Base.A3) * gamma)
                + b1 / (2 * b2) * gamma * gamma
            : a1 * (root * other - a2 * ((root + other) / Math.Sqrt(a2)).Log()) + 2 * Base.A3 * (root - root.Atan())
                + b1 * (gamma - b2 * (1 + gamma / b2).Log());
    }

    public Jet[] TermsAt(Jet gamma) => Shapes(gamma, Terms);

    /// <summary>Of the scales and rates tried, these make the shipped limits the most likely.</summary>
    public double Prior(int k) => 0.01 * Math.Pow(0.7, k);
}
