using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// How far u − δ(N) of an endless chain of the fluid may lie from the limit. The forms are from theory, and the
/// factors make them envelopes of what chains of 50 to 1500 ions show, as the benchmark "fluid-size" does.
/// </summary>
internal static class SystematicError
{
    /// <summary>
    /// A bound, in kT per ion, on the bias that meshes and single precision leave in the u of a chain's own cell.
    /// </summary>
    public static double OfSums(ChainSettings settings, Recipe recipe) => new SumsBias(settings).Of(recipe);

    /// <summary>What the finite size leaves.</summary>
    public static double Of(double gamma, int n, Plasma plasma) => plasma.Mixture is { } mixture && plasma.IsMixed
        ? OfMixture(gamma, n, plasma, mixture)
        : OfOneCharge(gamma, new Box(n), plasma);

    /// <summary>
    /// What Ewald's sum leaves falls exponentially with L: an ion's cloud meets its images. At weak coupling δ has
    /// that term, and errs by the change of the screening length. At strong coupling it is the short-range order.
    /// </summary>
    /// <remarks>
    /// With screening the missing mode k = 0 depends on the compressibility, which is not linear either. Under 100
    /// ions the order is not that of a fluid any more: at Γ = 30, cells of 50 and 20 show 2 and 4 times the law.
    /// </remarks>
    public static double OfImages(double gamma, Box box, double kappa = 0)
    {
        double mode = FluidShift.OfMissingMode(gamma, box, kappa);
        double images = FluidShift.OfEwald(gamma, box, kappa) - mode;
        double share = Math.Min(1, 0.3 * Math.Pow(gamma, 1.5) * (1 + Math.Sqrt(3 * gamma) * box.Side));
        double strength = new Plasma(Potential.Ewald, kappa).Strength(gamma);
        return share * Math.Abs(images) - Math.Min(1, 0.05 * kappa * kappa) * mode
            + 0.03 * Math.Sqrt(strength) * Math.Min(1, strength) * Order(strength, box.Side)
            * Math.Max(1, 100.0 / box.N);
    }

    /// <summary>
    /// What the AAEP's kink at r_m adds: the part of its shift that is not linear, its short waves on the main peak
    /// of S(k), which fall only as N^(−4/3), and the short-range order at r_m.
    /// </summary>
    public static double OfAngularAverage(double gamma, Box box) =>
        Math.Min(1, 0.02 + 2 * gamma) * Math.Abs(FluidShift.OfAngularAverage(gamma, box))
        + 0.006 * gamma * gamma / Math.Pow(box.Reach, 4)
        + 3.6 * Math.Sqrt(gamma) * Math.Min(1, gamma) * Order(gamma, box.Reach) / (box.Reach * box.Reach);

    private static double OfOneCharge(double gamma, Box box, Plasma plasma) =>
        OfImages(gamma, box, plasma.Kappa) + (plasma.Potential == Potential.Aaep ? OfAngularAverage(gamma, box) : 0);

    // That of the whole or of its species, each as a plasma of its own. The cell also lacks the longest wave of the
    // composition, whose energy is about that of mixing.
    private static double OfMixture(double gamma, int n, Plasma plasma, Mixture mixture)
    {
        double alone = mixture.Species.Sum(x => x.Fraction * OfOneCharge(
            mixture.GammaOf(x.Z, gamma), new Box((int)Math.Clamp(n * mixture.Mean(1) / x.Z, 2, 1e9)), plasma));
        double spread = mixture.Mean(2) / Math.Pow(mixture.Mean(1), 2) - 1;
        return Math.Max(alone, OfOneCharge(gamma * mixture.MeanSquare, new Box(n), plasma))
            + 0.1 * Math.Min(spread, 5) / n;
    }

    // r (g − 1) dies away over 1.2, 2.3 and 3.1 a at Γ = 30, 100 and 170.
    private static double Order(double gamma, double r) => Math.Exp(-r / Math.Max(0.55, 0.27 * Math.Pow(gamma, 0.475)));
}
