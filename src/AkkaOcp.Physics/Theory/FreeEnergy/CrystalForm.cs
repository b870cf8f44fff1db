using System.Collections.Concurrent;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The harmonic crystal, f = MΓ + (3/2) ln Γ + Σ⟨ln ω/ω_p⟩ + 1 + ½ ln(6/π), less the anharmonic series
/// Σ a_k (175/Γ)^k / k. Its u is MΓ + 3/2 + Σ a_k (175/Γ)^k.
/// </summary>
internal sealed class CrystalForm : IFreeEnergyForm
{
    /// <summary>The Γ at which each term of u is its coefficient, without screening.</summary>
    public const double Scale = 175;

    private static readonly ConcurrentDictionary<(MatterState State, double Kappa), CrystalForm> Forms = new();

    private readonly double _scale;

    private CrystalForm(Lattice lattice, double kappa)
    {
        MadelungConstant = Madelung.Ewald(lattice, kappa: kappa);
        Constant = new Phonons(lattice, kappa).MeanLogarithm() + 1 + Math.Log(6 / Math.PI) / 2;
        _scale = Scale / new Plasma(Potential.Ewald, kappa).Stiffness;
    }

    public double MadelungConstant { get; }

    /// <summary>The part of the harmonic f that does not depend on Γ. NaN if the lattice is unstable.</summary>
    public double Constant { get; }

    public int Terms => 12;

    public static CrystalForm Of(MatterState state, double kappa = 0) =>
        Forms.GetOrAdd((state, kappa), key => new(Lattice.Of(key.State)!, key.Kappa));

    public (double F, double U) Known(double gamma) =>
        (MadelungConstant * gamma + 1.5 * Math.Log(gamma) + Constant, MadelungConstant * gamma + 1.5);

    public double Term(int k, double gamma) => -Math.Pow(_scale / gamma, k + 1) / (k + 1);

    /// <summary>Near melting the anharmonic energy is about 0.1, and no one term makes it.</summary>
    public double Prior(int k) => 0.05 * Math.Pow(0.8, k);

    /// <summary>
    /// Point defects. At melting a cell of 4394 ions holds a pair of about 28 kT for half the time, and takes longer to
    /// form one than a limit takes. A defect's energy grows as Γ.
    /// </summary>
    public double Unseen(double gamma) => 3e-4 * Math.Exp(-14 * (gamma / _scale - 1));
}
