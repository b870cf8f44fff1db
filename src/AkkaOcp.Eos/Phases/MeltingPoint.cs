using MathNet.Numerics.RootFinding;

namespace AkkaOcp.Physics.Theory;

/// <summary>Where the free energies of the fluid and a crystal cross, or those of bcc and fcc.</summary>
public sealed class MeltingPoint
{
    /// <summary>Γ of <see cref="Eos.Shipped"/>, rounded, for use without the fit.</summary>
    internal const double OfBcc = 173.8;

    /// <summary>Melting is looked for between these multiples of <see cref="Near"/>.</summary>
    internal const double Least = 0.8, Most = 1.5;

    private MeltingPoint(Thermodynamics melted, Thermodynamics frozen)
    {
        double gamma = melted.Gamma;
        (Lattice, Gamma, LatentHeat) = (frozen.State, gamma, melted.U - frozen.U);
        GammaErr = gamma * double.Hypot(melted.FErr, frozen.FErr) / LatentHeat;
        double slope = (LatentHeat - melted.Cv + frozen.Cv) / gamma;
        LatentHeatErr = double.Hypot(double.Hypot(melted.UErr, frozen.UErr), slope * GammaErr);
        Extrapolated = melted.Extrapolated || frozen.Extrapolated;
    }

    /// <summary>The crystal.</summary>
    public MatterState Lattice { get; }

    /// <summary>The coupling parameter Γ at melting.</summary>
    public double Gamma { get; }

    /// <summary>
    /// Its standard error, with the statistics, the finite size, the form of the fits, and the crystal's defects.
    /// </summary>
    public double GammaErr { get; }

    /// <summary>The fluid's u less the crystal's there, in kT per ion.</summary>
    public double LatentHeat { get; }

    /// <summary>Its standard error.</summary>
    public double LatentHeatErr { get; }

    /// <summary>Whether it lies outside the couplings that were fitted for one of the two states.</summary>
    public bool Extrapolated { get; }

    /// <summary>Γ at melting. With screening it is a guess, which is good to about a tenth.</summary>
    internal static double Near(double kappa) => OfBcc / Screening.Stiffness(kappa);

    /// <summary>Null if the fits do not cross near that.</summary>
    /// <param name="warm">The state that is stable at the smaller Γ.</param>
    /// <param name="cold">The other.</param>
    /// <param name="kappa">The screening.</param>
    /// <param name="most">The search begins at this multiple of <see cref="Near"/>.</param>
    internal static MeltingPoint? Of(IFreeEnergy warm, IFreeEnergy cold, double kappa, double most = Most)
    {
        double Surplus(double gamma) =>
            warm.Evaluate(gamma, kappa)?.F.Value - cold.Evaluate(gamma, kappa)?.F.Value ?? double.NaN;
        Thermodynamics At(IFreeEnergy state, double gamma) =>
            new(gamma, kappa, state.State, state.Evaluate(gamma, kappa));

        // A crystal's series may turn over where it is far superheated, so the search goes down from above.
        const double Inside = 1e-6;
        double high = (1 - Inside) * most * Near(kappa), least = (1 + Inside) * Least * Near(kappa);
        while (high > least && !(Surplus(high) <= 0))
        {
            double low = Math.Max(least, 0.96 * high);
            if (Surplus(high) > 0 && Surplus(low) <= 0 && Brent.FindRoot(Surplus, low, high, 1e-13 * high) is var gamma)
                return new(At(warm, gamma), At(cold, gamma));
            high = low;
        }

        return null;
    }
}
