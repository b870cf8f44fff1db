using MathNet.Numerics.RootFinding;

namespace AkkaOcp.Physics.Theory;

/// <summary>Where the free energies of the fluid and a crystal cross.</summary>
public sealed class MeltingPoint
{
    /// <summary>Γ of <see cref="Eos.Shipped"/>, rounded, for use without the fit.</summary>
    internal const double OfBcc = 173.8;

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

    /// <summary>Its standard error, with the statistics, the finite size and the form of the fits.</summary>
    public double GammaErr { get; }

    /// <summary>The fluid's u less the crystal's there, in kT per ion.</summary>
    public double LatentHeat { get; }

    /// <summary>Its standard error.</summary>
    public double LatentHeatErr { get; }

    /// <summary>Whether it lies outside the couplings that were fitted for one of the two states.</summary>
    public bool Extrapolated { get; }

    /// <summary>Null if the fits do not cross between Γ = 140 and 260.</summary>
    internal static MeltingPoint? Of(FreeEnergyFit fluid, FreeEnergyFit crystal)
    {
        double Surplus(double gamma) => fluid.At(gamma).F - crystal.At(gamma).F;

        // A crystal's series may turn over where it is far superheated, so the search goes down from above.
        for (double high = 260; high > 140 && Surplus(high) > 0; high -= 10)
        {
            if (Surplus(high - 10) <= 0)
                return new(fluid, crystal, Brent.FindRoot(Surplus, high - 10, high, 1e-9));
        }

        return null;
    }
}
