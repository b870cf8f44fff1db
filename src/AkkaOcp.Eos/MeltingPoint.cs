using MathNet.Numerics.RootFinding;

namespace AkkaOcp.Physics.Theory;

/// <summary>Where the free energies of the fluid and a crystal cross.</summary>
public sealed class MeltingPoint
{
    /// <summary>Γ of <see cref="Eos.Shipped"/>, rounded, for use without the fit.</summary>
    internal const double OfBcc = 173.8;

    /// <summary>Melting is looked for between these multiples of <see cref="Near"/>.</summary>
    internal const double Least = 0.8, Most = 1.5;

    private MeltingPoint(FreeEnergyFit fluid, FreeEnergyFit crystal, double gamma)
    {
        Thermodynamics melted = fluid.At(gamma), frozen = crystal.At(gamma);
        (Lattice, Gamma, LatentHeat) = (crystal.State, gamma, melted.U - frozen.U);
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
    internal static MeltingPoint? Of(FreeEnergyFit fluid, FreeEnergyFit crystal)
    {
        double Surplus(double gamma) => fluid.AsFitted(gamma).F - crystal.AsFitted(gamma).F;

        // A crystal's series may turn over where it is far superheated, so the search goes down from above.
        double near = Near(fluid.Kappa), step = 0.05 * near;
        for (double high = Most * near; high > Least * near + step / 2 && Surplus(high) > 0; high -= step)
        {
            if (Surplus(high - step) <= 0)
                return new(fluid, crystal, Brent.FindRoot(Surplus, high - step, high, 1e-9 * step));
        }

        return null;
    }
}
