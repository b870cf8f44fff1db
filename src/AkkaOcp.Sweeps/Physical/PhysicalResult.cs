namespace AkkaOcp.Sweeps.Physical;

/// <summary>A result in physical units, which each name ends with. An unknown figure is null.</summary>
public sealed record PhysicalResult
{
    /// <summary>The temperature.</summary>
    public double? TemperatureK { get; init; }

    /// <summary>The mass density.</summary>
    public double? DensityGCm3 { get; init; }

    /// <summary>That of the ions by number.</summary>
    public double? NumberDensityCm3 { get; init; }

    /// <summary>The radius a of the sphere that holds one ion.</summary>
    public double? ACm { get; init; }

    /// <summary>a/κ.</summary>
    public double? ScreeningLengthCm { get; init; }

    /// <summary>The ions' ω_p, in radians a second.</summary>
    public double? PlasmaFrequencyS { get; init; }

    /// <summary>ħ ω_p/k. Below it the ions are not classical.</summary>
    public double? PlasmaTemperatureK { get; init; }

    /// <summary>That of the electrons among nuclei.</summary>
    public double? FermiTemperatureK { get; init; }

    /// <summary>Where the liquid starts to freeze at this density.</summary>
    public double? FreezingTemperatureK { get; init; }

    /// <summary>Its error.</summary>
    public double? FreezingTemperatureKErr { get; init; }

    /// <summary>For the mass that freezes.</summary>
    public double? LatentHeatErgG { get; init; }

    /// <summary>Its error.</summary>
    public double? LatentHeatErgGErr { get; init; }

    /// <summary>u kT for the mass.</summary>
    public double? ExcessEnergyErgG { get; init; }

    /// <summary>Its error.</summary>
    public double? ExcessEnergyErgGErr { get; init; }

    /// <summary>The excess pressure.</summary>
    public double? ExcessPressureDynCm2 { get; init; }

    /// <summary>Its error.</summary>
    public double? ExcessPressureDynCm2Err { get; init; }

    /// <summary>The pairs' part of a screened one, with the same error.</summary>
    public double? PairPressureDynCm2 { get; init; }

    /// <summary>The sound speed.</summary>
    public double? SoundSpeedCmS { get; init; }

    /// <summary>Its error.</summary>
    public double? SoundSpeedCmSErr { get; init; }

    /// <summary>Self-diffusion.</summary>
    public double? DiffusionCm2S { get; init; }

    /// <summary>Its error.</summary>
    public double? DiffusionCm2SErr { get; init; }

    /// <summary>Shear viscosity.</summary>
    public double? ViscosityGCmS { get; init; }

    /// <summary>Its error.</summary>
    public double? ViscosityGCmSErr { get; init; }
}
