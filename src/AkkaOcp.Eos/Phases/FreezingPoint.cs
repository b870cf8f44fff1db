namespace AkkaOcp.Physics.Theory;

/// <summary>Where a liquid starts to freeze, and what freezes out of it. Errors are standard ones.</summary>
public sealed record FreezingPoint
{
    /// <summary>The liquid's mean coupling.</summary>
    public double Gamma { get; init; }

    /// <summary>Its error, with the statistics, the finite size and the form of the fits.</summary>
    public double GammaErr { get; init; }

    /// <summary>The liquid's screening, in 1/a.</summary>
    public double Kappa { get; init; }

    /// <summary>The crystal.</summary>
    public MatterState Lattice { get; init; }

    /// <summary>In kT for each ion that freezes.</summary>
    public double LatentHeat { get; init; }

    /// <summary>Its error.</summary>
    public double LatentHeatErr { get; init; }

    /// <summary>The liquid's fractions by number, by rising charge.</summary>
    public IReadOnlyList<double> Liquid { get; init; } = [1];

    /// <summary>The crystal's.</summary>
    public IReadOnlyList<double> Solid { get; init; } = [1];

    /// <summary>Their errors.</summary>
    public IReadOnlyList<double> SolidErr { get; init; } = [0];

    /// <summary>Where the crystal's free energy of mixing comes from. Null for equal charges.</summary>
    public MixingRule? Mixing { get; init; }

    /// <summary>Whether it lies outside what was fitted.</summary>
    public bool Extrapolated { get; init; }

    /// <summary>
    /// The crystal's mean charge over the liquid's, which for nuclei is about the ratio of their masses.
    /// </summary>
    internal double SolidWeight { get; init; } = 1;

    internal static FreezingPoint Of(MeltingPoint point, double kappa) => new()
    {
        Gamma = point.Gamma,
        GammaErr = point.GammaErr,
        Kappa = kappa,
        Lattice = point.Lattice,
        LatentHeat = point.LatentHeat,
        LatentHeatErr = point.LatentHeatErr,
        Extrapolated = point.Extrapolated,
    };
}
