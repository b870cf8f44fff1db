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
    // At this κ a shear wave of cold bcc goes soft.
    private const double BccEnds = 4.76;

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

    /// <summary>How far p − δ of an endless chain may lie from the limit. Infinite for an unstable lattice.</summary>
    public static double Allowance(SeriesKey series, int n) =>
        (Leverage(series.Plasma.Kappa) * series.Matter.Allowance(series.Gamma, n)) + (OfLongWaves(series) / n);

    /// <summary>The most that an error of 1 in u moves p, if it falls with κ no faster than a pair's energy.</summary>
    public static double Leverage(double kappa) => (1 + (Screening.Spacing * kappa)) / 3;

    /// <summary>N times what δ misses of the longest waves' dependence on κ.</summary>
    /// <remarks>The crystals' are envelopes of exact phonon sums.</remarks>
    public static double OfLongWaves(SeriesKey series)
    {
        double kappa = series.Plasma.Kappa, debye = 3 * series.Gamma * (series.Plasma.Mixture?.MeanSquare ?? 1);
        return series.State switch
        {
            MatterState.Fcc => 0.3 * kappa,
            MatterState.Bcc => (0.1 * kappa) + (0.22 * Math.Pow(kappa / Math.Sqrt(Math.Max(0, BccEnds - kappa)), 3)),

            // The compressibility falls faster with κ than linear response has it.
            _ => Math.Min(1, 0.09 * kappa * kappa) * debye / (debye + (kappa * kappa)) / 2,
        };
    }

    // −d ln(stiffness)/d ln κ.
    private static double Softening(double kappa)
    {
        double x = Screening.Spacing * kappa;
        return x * x * x / (2 + (2 * x) + (x * x));
    }
}
