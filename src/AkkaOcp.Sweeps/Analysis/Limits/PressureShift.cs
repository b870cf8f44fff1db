using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>
/// The finite-size shift of a screened pressure. A cell shifts the free energy by some δf. The shift of u is Γ ∂δf/∂Γ,
/// and that of the pressure is (Γ ∂/∂Γ − κ ∂/∂κ) δf/3: up to three times what a third of the first would give.
/// </summary>
internal static class PressureShift
{
    /// <summary>p(N) − p(∞).</summary>
    public static double Of(SeriesKey series, int n)
    {
        var (box, kappa) = (new Box(n), series.Plasma.Kappa);
        double coupling = series.Gamma * series.Plasma.Charges(n).MeanSquare;
        double waves = FluidShift.OfEwald(coupling, box, kappa);

        // By linear response δf = H(κ² + 3Γ) − H(κ²) for some H, so the shift of u is 3Γ H′ and gives both derivatives.
        double faint = 1e-9 * kappa * kappa;
        double byKappa = 2 * kappa * kappa / 3 * ((waves / coupling) - (FluidShift.OfEwald(faint, box, kappa) / faint));

        // A crystal's sound is the fluid's. Its shear waves and anharmonic part depend on Γ times the stiffness.
        double shear = series.Matter.IsCrystal ? series.Matter.Shift(series.Gamma, n) - waves : 0;
        return (waves - byKappa + (shear * (1 + Softening(kappa)))) / 3;
    }

    /// <summary>How far p − δ of an endless chain may lie from the limit.</summary>
    public static double Allowance(SeriesKey series, int n)
    {
        // The compressibility falls faster with κ than linear response has it. That moves p more than u.
        double kappa = series.Plasma.Kappa, coupling = series.Gamma * series.Plasma.Charges(n).MeanSquare;
        double share = series.Matter.IsCrystal ? 0.3 * kappa : Math.Min(1, 0.09 * kappa * kappa);
        return (Leverage(kappa) * series.Matter.Allowance(series.Gamma, n))
            - (share * FluidShift.OfMissingMode(coupling, new Box(n), kappa));
    }

    /// <summary>The most that an error of 1 in u moves p, if it falls with κ no faster than a pair's energy.</summary>
    public static double Leverage(double kappa) => (1 + (Screening.Spacing * kappa)) / 3;

    // −d ln(stiffness)/d ln κ.
    private static double Softening(double kappa)
    {
        double x = Screening.Spacing * kappa;
        return x * x * x / (2 + (2 * x) + (x * x));
    }
}
