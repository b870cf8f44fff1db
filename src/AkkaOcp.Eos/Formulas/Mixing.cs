namespace AkkaOcp.Physics.Theory;

/// <summary>The unscreened mixture as its species alone, and how far it is from that.</summary>
internal static class Mixing
{
    /// <summary>
    /// The linear mixing rule, Σ x_j X(Z_j^(5/3) Γ_e), from a fit of the fluid. The errors are added, since those of
    /// nearby couplings go together.
    /// </summary>
    public static Thermodynamics Linear(Mixture mixture, double gamma, FreeEnergyFit fluid)
    {
        var parts = mixture.Species.Select(x => (x.Fraction, At: fluid.At(mixture.GammaOf(x.Z, gamma)))).ToList();
        double Mean(Func<Thermodynamics, double> of) => parts.Sum(part => part.Fraction * of(part.At));
        return new()
        {
            Gamma = gamma,
            State = MatterState.Fluid,
            U = Mean(x => x.U),
            UErr = Mean(x => x.UErr),
            F = Mean(x => x.F),
            FErr = Mean(x => x.FErr),
            Cv = Mean(x => x.Cv),
            CvErr = Mean(x => x.CvErr),
            EntropyErr = Mean(x => x.EntropyErr),
            Extrapolated = parts.Any(part => part.At.Extrapolated),
        };
    }

    /// <summary>
    /// What f, u and the heat capacity have beyond that rule, by the fit of Potekhin, Chabrier, Chugunov, DeWitt and
    /// Rogers, Phys. Rev. E 80, 047401 (2009).
    /// </summary>
    public static (double F, double U, double Cv) Published(Mixture mixture, double gamma)
    {
        double spread = mixture.Mean(2) / Math.Pow(mixture.Mean(1), 2), alpha = Math.Pow(spread, -0.2);
        if (alpha > 1 - 1e-12)
            return default;
        double delta = 1 - Math.Pow(mixture.Mean(2), 1.5) / (Math.Sqrt(mixture.Mean(1)) * mixture.Mean(2.5));
        double a = (2.6 * delta + 14 * Math.Pow(delta, 3)) / (1 - alpha), beta = 1.5 / alpha - 1;
        double x = a * Math.Pow(gamma, alpha), y = 0.0117 * spread * spread * x;
        double f = Math.Pow(gamma / mixture.Mean(5 / 3.0), 1.5) * mixture.Mean(2.5) * delta
            / (Math.Sqrt(3) * (1 + x) * Math.Pow(1 + y, beta));

        // The first two derivatives of ln f by ln Γ.
        double slope = 1.5 - alpha * (x / (1 + x) + beta * y / (1 + y));
        double bend = -alpha * alpha * (x / Math.Pow(1 + x, 2) + beta * y / Math.Pow(1 + y, 2));
        return (f, f * slope, f * (slope - slope * slope - bend));
    }
}
