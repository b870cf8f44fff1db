namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The harmonic crystal, f = MΓ + (3/2) ln Γ + Σ⟨ln ω/ω_p⟩ + 1 + ½ ln(6/π), less the anharmonic series
/// Σ a_k (175/Γ)^k / k. Its u is MΓ + 3/2 + Σ a_k (175/Γ)^k.
/// </summary>
/// <param name="State">The lattice.</param>
/// <param name="Kappa">The screening.</param>
/// <param name="MadelungConstant">M.</param>
/// <param name="Constant">The part of the harmonic f that does not depend on Γ.</param>
internal sealed record CrystalForm(MatterState State, double Kappa, double MadelungConstant, double Constant)
    : IFreeEnergyForm
{
    /// <summary>The Γ at which each term of u is its coefficient, without screening.</summary>
    public const double Scale = 175;

    private readonly double _scale = Scale / Screening.Stiffness(Kappa);

    public int Terms => 12;

    /// <summary>So many of −xᵏ/k, from k = 1.</summary>
    public static Jet[] Powers(Jet x, int count)
    {
        var terms = new Jet[count];
        Jet power = 1;
        for (int k = 0; k < count; k++)
            terms[k] = (power *= x) / -(k + 1.0);
        return terms;
    }

    public Jet Known(Jet gamma) => MadelungConstant * gamma + 1.5 * gamma.Log() + Constant;

    public Jet[] TermsAt(Jet gamma) => Powers(_scale / gamma, Terms);

    /// <summary>
    /// Near melting the anharmonic energy is about 0.1, and no one term makes it. The benchmark "priors" tries other
    /// priors, scales and numbers of terms on the shipped limits.
    /// </summary>
    public double Prior(int k) => 0.05 * Math.Pow(0.8, k);

    /// <summary>
    /// Point defects. At melting a cell of 4394 ions holds a pair of about 28 kT for half the time, and takes longer to
    /// form one than a limit takes. A defect's energy grows as Γ. The benchmark "defects" looks for them.
    /// </summary>
    public Jet Unseen(Jet gamma) => 3e-4 * (14 - 14 / _scale * gamma).Exp();
}
