using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps.Physical;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>The ions of a start file, in the order of their species, and their charges if those were read.</summary>
internal sealed record GivenStart(Configuration Ions, Mixture? Mixture = null);

/// <summary>Turns potential, κ and mixture into the plasmas that they ask for.</summary>
internal static class PlasmaRequest
{
    /// <summary>Of a Γ or κ that follows from physical conditions, so that it can be read and typed again.</summary>
    private const int KeyDigits = 7;

    /// <summary>Screening has only Ewald's sum, which is then the default.</summary>
    public static Plasma Of(Potential? potential, double? kappa, Mixture? mixture) =>
        potential == Potential.Aaep && kappa > 0
            ? throw new InputException(
                "The AAEP has no screened form. With --kappa, leave out --potential, or give --potential ewald.")
            : new(potential ?? (kappa is null ? Potential.Aaep : Potential.Ewald), kappa ?? 0, mixture);

    /// <summary>Each plasma of a series, with each of its couplings or physical conditions.</summary>
    /// <param name="values">One series.</param>
    /// <param name="given">Its start file, if any.</param>
    /// <param name="prefersEwald">Whether that is the default for another reason.</param>
    /// <param name="gammas">Null if they follow from the conditions.</param>
    public static IEnumerable<(SeriesKey Series, Conditions? Conditions)> Of(
        SettingValues values, GivenStart? given, bool prefersEwald, double[]? gammas) =>
        from potential in values.Get(Settings.Potential)?.Select(x => (Potential?)x)
            ?? [prefersEwald ? Potential.Ewald : null]
        from listed in values.Get(Settings.Kappa)?.Select(x => (double?)x) ?? [null]
        from mixture in Settings.MixturesOf(values)?.Select(x => (Mixture?)Matching(x, given)) ?? [given?.Mixture]
        from state in values.Get(Settings.State)?.Select(state => (MatterState?)state) ?? [null]
        from one in gammas?.Select(gamma => (Gamma: gamma, Conditions: (Conditions?)null))
            ?? PhysicalSettings.ConditionsOf(values, mixture).Select(
                x => (Notation.Kept(x.Gamma, KeyDigits), (Conditions?)x))
        select (new SeriesKey(one.Gamma, Of(potential, KappaOf(values, listed, one.Conditions), mixture), state),
            one.Conditions);

    private static double? KappaOf(SettingValues values, double? listed, Conditions? conditions)
    {
        double kappa = PhysicalSettings.KappaOf(values, listed, conditions);
        return kappa == (listed ?? 0) ? listed
            : kappa > Plasma.MaxKappa ? throw new InputException(
                $"These conditions give κ = {Notation.Scientific(kappa, 3)}, and {Plasma.MaxKappa} is the most. Check "
                    + "their units.")
            : kappa < 1e-8 ? 0
            : Notation.Kept(kappa, KeyDigits);
    }

    private static Mixture Matching(Mixture asked, GivenStart? given) =>
        given?.Mixture is not { } held || asked.In(given.Ions.Count) == held.In(given.Ions.Count)
            ? asked
            : throw new InputException(
                $"The start file holds the mixture {held}, not {asked}. Leave out --mixture, and give --charges.");
}
