using AkkaOcp.Physics;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Physical;

/// <summary>The ions of a real plasma.</summary>
/// <param name="MeanCharge">⟨Z⟩.</param>
/// <param name="MeanCoupling">⟨Z^(5/3)⟩.</param>
/// <param name="MeanMass">In g, or NaN if it was not given.</param>
/// <param name="AreNuclei">Whether they are bare nuclei, among electrons that should be degenerate.</param>
internal sealed record Ions(double MeanCharge, double MeanCoupling, double MeanMass, bool AreNuclei)
{
    public static Ions Of(IReadOnlyCollection<Nucleus> nuclei) => new(
        nuclei.Sum(x => x.Fraction * x.Z), nuclei.Sum(x => x.Fraction * Math.Pow(x.Z, 5 / 3.0)),
        nuclei.Sum(x => x.Fraction * x.Mass) * Conditions.Dalton, AreNuclei: true);
}

/// <summary>A real plasma, in Gaussian units. The constants are those of CODATA 2018.</summary>
/// <param name="Ions">Its ions.</param>
/// <param name="NumberDensity">Of those, in 1/cm³.</param>
/// <param name="Temperature">In K.</param>
internal sealed record Conditions(Ions Ions, double NumberDensity, double Temperature)
{
    public const double Boltzmann = 1.380649e-16, Dalton = 1.66053906660e-24;

    private const double Hbar = 1.054571817e-27, Light = 2.99792458e10, ElectronMass = 9.1093837015e-28;
    private const double FineStructure = 7.2973525693e-3, ChargeSquared = FineStructure * Hbar * Light;

    /// <summary>a in cm.</summary>
    public double Radius => Math.Cbrt(3 / (4 * Math.PI * NumberDensity));

    public double Gamma =>
        Ions.MeanCoupling * Math.Cbrt(Ions.MeanCharge) * ChargeSquared / (Radius * Boltzmann * Temperature);

    /// <summary>In g/cm³.</summary>
    public double Density => NumberDensity * Ions.MeanMass;

    /// <summary>The hydrodynamic ω_p, in 1/s.</summary>
    public double PlasmaFrequency =>
        Ions.MeanCharge * Math.Sqrt(4 * Math.PI * NumberDensity * ChargeSquared / Ions.MeanMass);

    /// <summary>ħ ω_p/k.</summary>
    public double PlasmaTemperature => Hbar * PlasmaFrequency / Boltzmann;

    /// <summary>The electrons' kinetic energy at their Fermi surface, in K.</summary>
    public double FermiTemperature =>
        ElectronMass * Light * Light * Relativity * Relativity / (1 + Math.Sqrt(1 + Relativity * Relativity))
            / Boltzmann;

    /// <summary>κ of degenerate electrons at any speed: k_TF² = (4α/π) k_F² c/v_F.</summary>
    public double ThomasFermi =>
        Radius * FermiWave
        * Math.Sqrt(4 * FineStructure / Math.PI * Math.Sqrt(1 + Relativity * Relativity) / Relativity);

    private double FermiWave => Math.Cbrt(3 * Math.PI * Math.PI * Ions.MeanCharge * NumberDensity);

    private double Relativity => Hbar * FermiWave / (ElectronMass * Light);

    /// <summary>Each density with each temperature.</summary>
    public static Conditions[] Grid(Ions ions, double[] densities, double[] temperatures) =>
        [.. from density in densities from t in temperatures select new Conditions(ions, density, t)];

    /// <summary>The same density, at the temperature that gives this coupling.</summary>
    public Conditions At(double gamma) => this with { Temperature = Temperature * Gamma / gamma };

    /// <summary>Where classical ions in a rigid or a Thomas-Fermi background are not this plasma.</summary>
    public IEnumerable<string> Doubts(double kappa)
    {
        if (PlasmaTemperature > Temperature)
        {
            yield return $"The ions are quantum: their plasma temperature, {Scientific(PlasmaTemperature, 3)} K, is "
                + $"above T = {Scientific(Temperature, 3)} K. These are the classical values, and the heat capacity "
                + "is the first to fail.";
        }

        bool areElectrons = Ions.AreNuclei && (kappa == 0 || Math.Abs(kappa / ThomasFermi - 1) < 1e-5);
        if (areElectrons && Temperature > FermiTemperature / 4)
        {
            yield return $"The electrons are not degenerate: T is {Rounded(Temperature / FermiTemperature, 2)} times "
                + "their Fermi temperature. They screen otherwise than this model has it. Give their "
                + "--screening-length.";
        }
        else if (areElectrons && ThomasFermi > 1)
        {
            yield return $"The electrons screen strongly, with κ = {Rounded(ThomasFermi, 2)} by Thomas and Fermi"
                + (kappa == 0 ? ". Add --kappa tf." : ", and may be bound. That theory is then rough.");
        }
    }
}
