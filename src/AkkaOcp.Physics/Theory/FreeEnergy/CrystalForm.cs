using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The harmonic crystal, f = MΓ + (3/2) ln Γ + Σ⟨ln ω/ω_p⟩ + 1 + ½ ln(6/π), less the anharmonic series
/// Σ a_k (175/Γ)^k / k. Its u is MΓ + 3/2 + Σ a_k (175/Γ)^k.
/// </summary>
internal sealed class CrystalForm : IFreeEnergyForm
{
    /// <summary>The Γ at which each term of u is its coefficient.</summary>
    public const double Scale = 175;

    private static readonly Lazy<CrystalForm> Bcc = new(() => new(Lattice.Bcc)), Fcc = new(() => new(Lattice.Fcc));

    private CrystalForm(Lattice lattice) => (MadelungConstant, Constant) =
        (Madelung.Ewald(lattice), new Phonons(lattice).MeanLogarithm() + 1 + Math.Log(6 / Math.PI) / 2);

    public double MadelungConstant { get; }

    /// <summary>The part of the harmonic f that does not depend on Γ.</summary>
    public double Constant { get; }

    public int Terms => 12;

    public static CrystalForm Of(MatterState state) => (state == MatterState.Bcc ? Bcc : Fcc).Value;

    public (double F, double U) Known(double gamma) =>
        (MadelungConstant * gamma + 1.5 * Math.Log(gamma) + Constant, MadelungConstant * gamma + 1.5);

    public double Term(int k, double gamma) => -Math.Pow(Scale / gamma, k + 1) / (k + 1);

    /// <summary>Near melting the anharmonic energy is about 0.1, and no one term makes it.</summary>
    public double Prior(int k) => 0.05 * Math.Pow(0.8, k);
}
