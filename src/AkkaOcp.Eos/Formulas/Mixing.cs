namespace AkkaOcp.Physics.Theory;

/// <summary>The published rules for an unscreened mixture: its species alone, and how far it is from that.</summary>
internal static class Mixing
{
    /// <summary>Beyond this ratio of the charges the crystal's rules were not fitted, and one has a pole.</summary>
    public const double MostCrystalRatio = 4.5;

    /// <summary>Farouki and Hamaguchi's (1993) first anharmonic term of bcc is this over Γ.</summary>
    public const double Anharmonic = 10.9;

    /// <summary>
    /// The linear mixing rule, Σ x_j f(Z_j^(5/3) Γ_e). The errors of nearby couplings go together, so they are added.
    /// Null where a species alone would not last.
    /// </summary>
    public static Estimate? Linear(Blend ions, double gamma, FreeEnergyFit plain)
    {
        Thermodynamics[] alone = [.. ions.Fractions.Select((_, j) => plain.At(gamma * ions.Alone(j)))];
        double Mean(Func<Thermodynamics, double> of) => alone.Select((one, j) => ions.Fractions[j] * of(one)).Sum();
        Jet Deviation() => default(Jet) with
        {
            Value = -Mean(x => x.FErr),
            L = Mean(x => x.UErr),
            LL = Mean(x => x.UErr - x.CvErr) / 2,
        };
        return alone.Any(one => double.IsNaN(one.F)) ? null : new(
            Jet.Sum([.. alone.Select(one => one.Jet)], ions.Fractions),
            () => [Deviation()],
            alone.Any(one => one.Extrapolated));
    }

    /// <summary>
    /// What the fluid's f has beyond that rule, by the fit of Potekhin, Chabrier, Chugunov, DeWitt and Rogers,
    /// Phys. Rev. E 80, 047401 (2009).
    /// </summary>
    public static Jet OfFluid(Blend ions, double gamma)
    {
        double spread = 1 + ions.Spread, alpha = Math.Pow(spread, -0.2);
        if (alpha > 1 - 1e-12)
            return 0;
        double delta = 1 - Math.Pow(ions.Mean(2), 1.5) / (Math.Sqrt(ions.MeanCharge) * ions.Mean(2.5));
        Jet x = (2.6 * delta + 14 * Math.Pow(delta, 3)) / (1 - alpha) * Jet.Gamma(gamma).Pow(alpha);
        return ions.Mean(2.5) * delta / Math.Sqrt(3) * (Jet.Gamma(gamma) / ions.MeanCoupling).Pow(1.5)
            / (1 + x) * (1 + 0.0117 * spread * spread * x).Pow(1 - 1.5 / alpha);
    }

    /// <summary>The same, with its u and heat capacity.</summary>
    public static (double F, double U, double Cv) Published(Mixture mixture, double gamma) =>
        OfFluid(Blend.Of(mixture), gamma) is var f ? (f.Value, f.L, f.L - f.Bend) : default;

    /// <summary>
    /// The crystal's linear mixing less the plain crystal at the mean Γ. It keeps one anharmonic term, since the higher
    /// ones diverge where a species alone would melt.
    /// </summary>
    public static Jet LinearOfCrystal(Blend ions, double gamma) =>
        1.5 * ions.Fractions.Select((x, j) => x * Math.Log(ions.Alone(j))).Sum()
        - Anharmonic * (ions.Mean(-5 / 3.0) * ions.MeanCoupling - 1) / Jet.Gamma(gamma);

    /// <summary>What the crystal's f has beyond that: Σ x_i x_j Γ_i Δg over the pairs of species.</summary>
    public static Jet OfCrystal(Blend ions, double gamma, MixingRule rule)
    {
        double sum = 0;
        for (int i = 0; i < ions.Charges.Length; i++)
        {
            for (int j = i + 1; j < ions.Charges.Length; j++)
            {
                var (first, second, ratio) = (ions.Fractions[i], ions.Fractions[j], ions.Charges[j] / ions.Charges[i]);
                double x = second / (first + second);
                if (x is not (> 0 and < 1))
                    continue;
                double departure = rule == MixingRule.Ogata ? Ogata(x, ratio - 1) : Potekhin(x, ratio);
                sum += first * second * ions.Alone(i) * departure;
            }
        }

        return sum * Jet.Gamma(gamma);
    }

    // Ogata, Iyetomi, Ichimaru and Van Horn (1993), with r the ratio less 1.
    private static double Ogata(double x, double r)
    {
        double s = Math.Sqrt(x), size = 0.05 * r * r / ((1 + 0.64 * r) * (1 + 0.5 * r * r));
        return size / (1 + 27 * r * s * (s - 0.3) * (s - 0.7) * (s - 1) / (1 + 0.1 * r));
    }

    // Potekhin and Chabrier (2013).
    private static double Potekhin(double x, double ratio)
    {
        double y = x / ratio + (1 - 1 / ratio) * Math.Pow(x, ratio);
        return 0.012 * y * (1 - y) / (x * (1 - x)) * (1 - 1 / (ratio * ratio)) * (1 - x + x * Math.Pow(ratio, 5 / 3.0));
    }
}
