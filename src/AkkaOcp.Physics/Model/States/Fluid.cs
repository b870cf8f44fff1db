using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Physics.Model;

/// <param name="plasma">The plasma.</param>
/// <param name="isAsked">False where no state was named, so that a cell which freezes still counts.</param>
internal sealed class Fluid(Plasma plasma, bool isAsked) : Matter(plasma)
{
    // Each fills its mesh well, and fits no cubic lattice.
    private static readonly int[] OfOneCharge =
        [580, 1500, 2300, 4500, 12_000, 36_000, 100_000, 300_000, 1_000_000, 3_000_000, 10_000_000];

    public override (double Least, double Most) Range =>
        (0, (isAsked ? DeepestFluidGamma : MostFluidGamma) / Plasma.Stiffness);

    public override int[] Sizes => Plasma.Mixture is { } mixture
        ? [.. OfOneCharge.Select(n => Holding(mixture, n)).Where(n => mixture.Counts(n).Min() >= 4)]
        : OfOneCharge;

    public override IFreeEnergyForm FreeEnergyForm => Plasma.Kappa == 0
        ? new FluidForm()
        : new ScreenedFluidForm(Plasma.Kappa, Madelung.Ewald(Lattice.Bcc, kappa: Plasma.Kappa));

    public override bool NeedsFineMesh(double gamma) => !isAsked && gamma * Plasma.Stiffness >= LeastCrystalGamma;

    public override double Shift(double gamma, int n) =>
        FluidShift.Of(gamma, n, Plasma) + FluidShift.OfRounding(gamma, n, Plasma).Shift;

    public override double Allowance(double gamma, int n) => OfSums(gamma, n, isAsked ? MatterState.Fluid : null)
        + SystematicError.Of(gamma, n, Plasma) + FluidShift.OfRounding(gamma, n, Plasma).Allowance;

    public override (double Shift, double Allowance) OfRounding(double gamma, int n) =>
        FluidShift.OfRounding(gamma, n, Plasma);

    // The N from here on that holds the fractions best.
    private static int Holding(Mixture mixture, int least)
    {
        double Miss(int n) =>
            mixture.Counts(n).Zip(mixture.Species, (count, x) => Math.Abs((double)count / n - x.Fraction)).Sum();
        return Enumerable.Range(least, Math.Min(least / 5, 1000)).MinBy(n => Math.Round(Miss(n), 10));
    }
}
