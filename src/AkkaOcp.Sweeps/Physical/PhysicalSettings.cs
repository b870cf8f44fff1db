using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Physical;

/// <summary>The settings that stand in place of Γ and κ, and what follows from them.</summary>
internal static class PhysicalSettings
{
    public static Setting<double[]?> Temperature { get; } = Setting.List(
        "temperature", "LIST", "In K, or as 0.03eV or 2keV. With a density it stands in place of --gamma.",
        Quantity.Temperature.Read);

    public static Setting<double[]?> Density { get; } =
        Setting.List("density", "LIST", "In g/cm³, or as 2e9kg/m3.", Quantity.Density.Read);

    public static Setting<double[]?> NumberDensity { get; } =
        Setting.List("number_density", "LIST", "Of the ions, as 1e4/cm3 or 1e15/m3.", Quantity.NumberDensity.Read);

    public static Setting<double?> IonCharge { get; } = Setting.One<double?>(
        "ion_charge", "Z", "In e, of one species that is no nucleus.", text => Quantity.Charge.Read(text));

    public static Setting<double?> IonMass { get; } =
        Setting.One<double?>("ion_mass", "M", "Its mass, as 88u or 6e-13kg.", text => Quantity.Mass.Read(text));

    public static Setting<double?> ScreeningLength { get; } = Setting.One<double?>(
        "screening_length", "L", "As 0.5mm or 20um. It stands in place of --kappa.",
        text => Quantity.Length.Read(text));

    public static IReadOnlyList<Setting> All { get; } =
        [Temperature, Density, NumberDensity, IonCharge, IonMass, ScreeningLength];

    public static bool AreGiven(SettingValues values) => All.Any(values.Has);

    /// <summary>Each density with each temperature, for a command that needs both.</summary>
    public static Conditions[] ConditionsOf(SettingValues values, Mixture? mixture)
    {
        if (values.Has(Settings.Gamma))
            throw new InputException("Γ follows from the physical conditions. Give either --gamma or those.");
        Ions ions = IonsOf(values, Species.Nuclei(mixture));
        double[] densities = NumberDensities(values, ions) ?? throw new InputException(
            "Γ needs the density too, as in --density 1e7 or --number-density 2e4/cm3.");
        double[] temperatures = values.Get(Temperature)
            ?? throw new InputException("Γ needs the temperature too, as in --temperature 5e6 or --temperature 3eV.");
        Conditions[] all = Conditions.Grid(ions, densities, temperatures);
        return Array.Find(all, x => x.Gamma is not (>= InputBounds.MinGamma and <= InputBounds.MaxGamma)) is { } bad
            ? throw new InputException(
                $"These conditions give Γ = {Notation.Scientific(bad.Gamma, 3)}, which must lie between "
                + $"{Values.Show(InputBounds.MinGamma)} and {Values.Show(InputBounds.MaxGamma)}. Check their units.")
            : all;
    }

    public static Ions IonsOf(SettingValues values, IReadOnlyCollection<Nucleus> nuclei)
    {
        if (nuclei.Count > 0 && (values.Has(IonCharge) || values.Has(IonMass)))
            throw new InputException("--ion-charge and --ion-mass are for one species. Give those or a mixture.");
        return nuclei.Count > 0 ? Ions.Of(nuclei)
            : values.Get(IonCharge) is { } z ? new(z, Math.Pow(z, 5 / 3.0), values.Get(IonMass) ?? double.NaN, false)
            : throw new InputException(
                "Physical conditions need the ions, as in --mass-fractions C12:0.3,O16:0.7, or --ion-charge 5000 "
                + "--ion-mass 5e-13kg.");
    }

    /// <summary>In 1/cm³, or null if none is given.</summary>
    public static double[]? NumberDensities(SettingValues values, Ions ions) => values.Get(Density) switch
    {
        null => values.Get(NumberDensity),
        _ when values.Has(NumberDensity) => throw new InputException("Give either --density or --number-density."),
        _ when double.IsNaN(ions.MeanMass) =>
            throw new InputException("--density needs the mass, as in --ion-mass 88u."),
        var densities => Array.ConvertAll(densities, density => density / ions.MeanMass),
    };

    /// <summary>The κ that is meant by one entry of a list, or by none.</summary>
    public static double KappaOf(SettingValues values, double? listed, Conditions? conditions) =>
        (values.Get(ScreeningLength), listed, conditions) switch
        {
            (not null, not null, _) => throw new InputException("Give either --screening-length or --kappa."),
            (not null, _, null) or (_, ChargeSpecs.ThomasFermi, null) => throw new InputException(
                "That screening needs the density, as in --density 1e7 --mass-fractions C12:0.3,O16:0.7."),
            ({ } length, _, { } known) => known.Radius / length,
            (_, ChargeSpecs.ThomasFermi, { } known) => known.ThomasFermi,
            _ => listed ?? 0,
        };
}
