using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>The ions of a start file, in the order of their species, and their charges if those were read.</summary>
internal sealed record GivenStart(Configuration Ions, Mixture? Mixture = null);

/// <summary>Turns potential, κ and mixture into the plasmas that they ask for.</summary>
internal static class PlasmaRequest
{
    /// <summary>Screening has only Ewald's sum, which is then the default.</summary>
    public static Plasma Of(Potential? potential, double? kappa, Mixture? mixture) =>
        potential == Potential.Aaep && kappa > 0
            ? throw new InputException(
                "The AAEP has no screened form. With --kappa, leave out --potential, or give --potential ewald.")
            : new(potential ?? (kappa is null ? Potential.Aaep : Potential.Ewald), kappa ?? 0, mixture);

    /// <param name="values">One series.</param>
    /// <param name="given">Its start file, if any.</param>
    /// <param name="prefersEwald">Whether that is the default for another reason.</param>
    public static IEnumerable<Plasma> Of(SettingValues values, GivenStart? given, bool prefersEwald) =>
        from potential in values.Get(Settings.Potential)?.Select(x => (Potential?)x)
            ?? [prefersEwald ? Potential.Ewald : null]
        from kappa in values.Get(Settings.Kappa)?.Select(x => (double?)x) ?? [null]
        from mixture in values.Get(Settings.Mixture)?.Select(x => (Mixture?)Matching(x, given)) ?? [given?.Mixture]
        select Of(potential, kappa, mixture);

    private static Mixture Matching(Mixture asked, GivenStart? given) =>
        given?.Mixture is not { } held || asked.In(given.Ions.Count) == held.In(given.Ions.Count)
            ? asked
            : throw new InputException(
                $"The start file holds the mixture {held}, not {asked}. Leave out --mixture, and give --charges.");
}
