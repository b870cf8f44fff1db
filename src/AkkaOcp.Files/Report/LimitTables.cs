using System.Xml.Linq;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Files.Report.Html;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Files.Report;

/// <summary>The report's tables for N → ∞.</summary>
internal static class LimitTables
{
    public static IEnumerable<XElement> Limits(SweepResults results)
    {
        if (results.Limits.Count == 0)
        {
            yield return Tag("p", "None yet: no point is complete.");
            yield break;
        }

        LimitResult[] shown = [.. results.Limits.Where(limit => !limit.IsBlank).OrderBy(x => (x.Series, !x.Quote))];
        yield return Table(
            shown,
            ("Γ", x => Number(x.Gamma)),
            Labels.PlasmaColumn<LimitResult>(results, x => x.Series),
            ("u for N → ∞", x => Tag(x.Quote ? "b" : "span", WithError(x.U, x.UErr))),
            ("Model", x => x.Quote ? Tag("b", Name(x.Model) + " (quote)") : Name(x.Model)),
            ("Pressure", x => x.Pressure is null ? null : WithError(x.Pressure, x.PressureErr)),
            ("Exponent", x => x.Exponent is { } exponent ? Fixed(exponent, 2) : null),
            ("χ²/dof", x => ChiSquaredCell(x, 2)),
            ("N used", x => x.U is null ? null : Wrapping(Counts(x.FittedN))),
            ("N left out", x => x.ExcludedN.Count > 0 ? Wrapping(Counts(x.ExcludedN)) : null),
            ("Warnings", x => x.Warnings.Count > 0 ? Link("warnings", Count(x.Warnings.Count)) : "none"));

        (bool IsNeeded, string Text)[] sentences =
        [
            (true, "Quote the value in bold."),
            (shown.Any(x => x.Model == LimitModel.Corrected), "“corrected” subtracts from each u the shift δ(N) that "
                + "linear response predicts for a cell of N ions, and averages what is left. The JSON and CSV files "
                + "call this model “screened”, whatever κ is."),
            (shown.Any(x => x.Model == LimitModel.Phonon), "“phonon” subtracts from each u the shift δ(N) that the "
                + "lattice's vibrations have in a cell of N ions, and averages what is left."),
            (shown.Any(x => x.Model == LimitModel.Power), "“power” fits u with a limit plus a power of 1/N."),
            (shown.Any(x => x.Dof == 0), $"An “{Untested}” fit has as many parameters as sizes, so it meets them "
                + "whatever they are."),
            (shown.Any(x => x.Pressure is not null), "The pressure is the excess part, in nkT."),
            (shown.Any(x => x is { Kappa: > 0, Pressure: not null }), "With screening it counts the background, and is "
                + "never a power law's: see the pairs' parts below."),
        ];
        yield return Note(sentences);
    }

    /// <summary>The limits to quote that the theories of the fluid apply to.</summary>
    public static LimitResult[] PlainFluid(SweepResults results) =>
        [.. results.Limits.Where(x => x is { Quote: true, Plasma.IsPlain: true, Model: not LimitModel.Phonon })];

    public static IEnumerable<XElement> BesidePublished(SweepResults results)
    {
        var pairs = PlainFluid(results)
            .Join(Published.Limits, x => x.Gamma, x => x.Gamma, (ours, theirs) => (Ours: ours, Theirs: theirs))
            .ToList();
        if (pairs.Count == 0)
            yield break;

        yield return Table(
            pairs,
            ("Γ", x => Number(x.Ours.Gamma)),
            ("This run", x => WithError(x.Ours.U, x.Ours.UErr)),
            ("Published", x => WithError(x.Theirs.U, x.Theirs.UErr)),
            ("Difference", x => Difference(x.Theirs.Sigmas(x.Ours.U, x.Ours.UErr))),
            ("Source", x => x.Theirs.Source),
            ("Our potential", x => Labels.Of(x.Ours.Potential)));
        yield return Note("The difference is ours less theirs, in combined errors, and bold beyond 3. The paper scales "
            + "its errors by √(χ²/dof), which makes some too small. HNC is an approximation that fails from Γ ≈ 1 up.");
    }

    public static IEnumerable<XElement> EquationOfState(EquationOfStateResult state)
    {
        var fit = state.Fit;
        yield return Tag("h3", $"Excess free energy per ion, {Labels.Of(state.Potential)}");
        yield return Table(state.FreeEnergy, ("Γ", x => Number(x.Gamma)), ("f = F/(NkT)", x => WithError(x.F, x.FErr)));
        yield return Tag(
            "h3", $"Potekhin-Chabrier form, {Labels.Of(state.Potential)}: {ChiSquared(new(fit.Chi2, fit.Dof))}");
        yield return Table(
            PublishedFormRefit.Names.Index(),
            ("Parameter", x => x.Item),
            ("Value", x => Rounded(fit.Parameters[x.Item], 9)),
            ("Error", x => fit.Held.Contains(x.Item)
                ? "held"
                : Rounded(Math.Sqrt(fit.Covariance[x.Index][x.Index]), 2)));
        yield return Note("The parameters are strongly correlated: use all their digits, and the covariance in "
            + "results.json. One that this sweep cannot determine is held at its published value.");
    }

    public static IEnumerable<XElement> FreeEnergies(StateFitResult state)
    {
        yield return Tag(
            "h3",
            $"Excess free energy per ion, {Labels.Of(state.State, state.Kappa)}: "
            + $"{ChiSquared(new(state.Chi2, state.Dof))}");
        yield return Table(state.FreeEnergy, ("Γ", x => Number(x.Gamma)), ("f = F/(NkT)", x => WithError(x.F, x.FErr)));
    }

    public static IEnumerable<XElement> Mixing(SweepResults results)
    {
        if (results.Limits.Where(x => x is { Quote: true, UMixing: not null }).ToList() is not [_, ..] limits)
            yield break;
        yield return Table(
            limits,
            ("Γ", x => Number(x.Gamma)),
            Labels.PlasmaColumn<LimitResult>(results, x => x.Series),
            ("Δu", x => WithError(x.UMixing, x.UMixingErr)),
            ("Published Δu", x => Rounded(x.UMixingPublished, 3)),
            ("Δf", x => x.FMixing is null ? null : WithError(x.FMixing, x.FMixingErr)),
            ("Published Δf", x => x.FMixing is null ? null : Rounded(x.FMixingPublished, 3)));
        yield return Note("Δ is what the energy u or the free energy f has beyond the linear mixing rule: the mean "
            + "over the species, each alone at the same density of electrons, by ocp's own equation of state. The "
            + "published fit is that of Potekhin, Chabrier, Chugunov, DeWitt and Rogers (2009).");
    }

    public static XElement? Difference(double? sigmas) => sigmas is { } z
        ? Tag(Math.Abs(z) > 3 ? "b" : "span", $"{(z >= 0.05 ? "+" : "")}{Fixed(z, 1)} σ")
        : null;
}
