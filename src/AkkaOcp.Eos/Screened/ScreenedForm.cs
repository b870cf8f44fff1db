namespace AkkaOcp.Physics.Theory;

/// <summary>
/// f(Γ, κ) of one state up to κ = 5. Its known part is the plain fit at the coupling y that is as far from melting,
/// with the right lattice energy and phonons, or the right weak coupling. Its terms vanish at κ = 0.
/// </summary>
/// <param name="State">The state.</param>
/// <param name="Madelung">M of its lattice, or of bcc for the fluid, as a Chebyshev series in κ².</param>
/// <param name="Harmonic">A crystal's <see cref="CrystalForm.Constant"/>, as one in κ.</param>
/// <param name="Plain">The fit at κ = 0. fcc takes that of bcc, and has terms that do not vanish there.</param>
internal sealed record ScreenedForm(MatterState State, double[] Madelung, double[] Harmonic, FreeEnergyFit Plain)
{
    public const double MostKappa = 5;

    /// <summary>Cold bcc goes soft at κ = 4.76, and its phonons are fitted only up to here.</summary>
    public const double MostColdBcc = 4;

    /// <summary>Of y: the fluid's range ends at the second, and a crystal's begins at the first.</summary>
    public const double Least = MeltingPoint.Least * MeltingPoint.OfBcc, Most = MeltingPoint.Most * MeltingPoint.OfBcc;

    /// <summary>Of y, for bcc beyond <see cref="MostColdBcc"/>, which only heat keeps stable.</summary>
    public const double MostSoftBcc = 500;

    public const int ByKappa = 8;

    public int ByGamma => State == MatterState.Fluid ? 14 : 6;

    public Jet MadelungAt(Jet kappa) =>
        Jet.Sum(Jet.Chebyshev(2 / (MostKappa * MostKappa) * kappa * kappa - 1, Madelung.Length, 1), Madelung);

    public Estimate Known(Jet gamma, Jet kappa)
    {
        Jet stiffness = Screening.Stiffness(kappa), y = gamma * stiffness, madelung = MadelungAt(kappa);
        Estimate plain = Plain.Of(y);
        if (Plain.Form is CrystalForm bcc)
        {
            Jet harmonic = Jet.Sum(Jet.Chebyshev(2 / MostKappa * kappa - 1, Harmonic.Length, 1), Harmonic);
            return plain with { F = plain.F - bcc.Known(y) + madelung * gamma + 1.5 * gamma.Log() + harmonic };
        }

        // No chain tells how the term in Γ^(5/2) fades where κ² passes 3Γ.
        Jet unseen = 0.2 * y.Pow(2.5) * kappa * kappa / (kappa * kappa + 3 * gamma) * (1 + 50 * gamma).Pow(-4);
        Jet change = Levelled(gamma, kappa, -madelung) - Levelled(y, 0, -MadelungAt(0));
        return plain.Plus(new(change, () => [unseen], Extrapolated: false));
    }

    /// <summary>The functions of Γ and those of κ. Each product of two is a term.</summary>
    public (Jet[] OfGamma, Jet[] OfKappa) Factors(Jet gamma, Jet kappa)
    {
        // Weak screening acts as κ², and the longest waves add κ³.
        Jet w = kappa / (4 + kappa);
        Jet[] ofKappa = Jet.Chebyshev(3.6 * w - 1, ByKappa, 3 * w * w);
        if (State == MatterState.Fcc)
            ofKappa = [1, .. ofKappa[..^1]];

        Jet stiffness = Screening.Stiffness(kappa);
        if (State != MatterState.Fluid)
            return (CrystalForm.Powers(CrystalForm.Scale / (gamma * stiffness), ByGamma), ofKappa);
        Jet t = 2 * (1 + 3 * gamma).Log() / (1 + 3 * Most / stiffness).Log() - 1;
        return (Jet.Chebyshev(t, ByGamma, (gamma / (1 + gamma)).Pow(2.5)), ofKappa);
    }

    public Jet[] Terms(Jet gamma, Jet kappa) =>
        Factors(gamma, kappa) is var (ofGamma, ofKappa) ? [.. from a in ofGamma from b in ofKappa select a * b] : [];

    // Debye and Hückel's f = −(q³ − κ³)/9, with q² = κ² + 3Γ levelled off so that f tends to −depth × Γ.
    private static Jet Levelled(Jet gamma, Jet kappa, Jet depth)
    {
        Jet most = 0.5 * (3 * depth - kappa + (3 * (3 * depth - kappa) * (depth + kappa)).Pow(0.5));
        Jet room = most * most - kappa * kappa, q = (kappa * kappa + 3 * gamma * room / (3 * gamma + room)).Pow(0.5);
        return -gamma * (q * q + q * kappa + kappa * kappa) / (3 * (q + kappa));
    }
}
