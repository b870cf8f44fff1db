using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Theory;

/// <summary>δ = u(N) − u(∞) of a crystal, and a bound on what it misses.</summary>
/// <remarks>The benchmark "crystal-size" sets both against chains.</remarks>
internal static class CrystalShift
{
    /// <summary>
    /// A cell has 3 (N − 1) phonons and less anharmonic energy, and the AAEP's lattice sum depends on N.
    /// </summary>
    public static double Of(double gamma, int n, Plasma plasma, Lattice lattice) =>
        gamma * (Madelung.Of(lattice, lattice.CellsWithin(n), plasma) - Madelung.Ewald(lattice, kappa: plasma.Kappa))
        - (1.5 + Anharmonic(lattice).Mean / (gamma * plasma.Stiffness)) / n;

    /// <summary>
    /// A single unit cell follows no law in N. The sites near the AAEP's kink are far from harmonic, which has moved u
    /// by up to 0.55/r_m.
    /// </summary>
    public static double Remainder(double gamma, int n, Plasma plasma, Lattice lattice) =>
        Math.Max(Anharmonic(lattice).Spread, Anharmonic(lattice).Mean * lattice.Basis.Count / n)
        * (1 + 2 * plasma.Kappa) / (gamma * plasma.Stiffness) / n
        + (Interaction.Of(plasma).IsSmooth ? 0 : 0.6 / new Box(n).Reach);

    /// <summary>c in the shortfall c/ΓN, and its range over the chains of samples/finite-size.toml.</summary>
    public static (double Mean, double Spread) Anharmonic(Lattice lattice) =>
        lattice == Lattice.Bcc ? (215, 30) : (110, 40);
}
