using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The free energy of each state, and where they cross, from the limits that are to be quoted.</summary>
internal static class MeltingAnalysis
{
    /// <summary>The fit to all limits whose state is known.</summary>
    public static Eos Fit(SweepResults results) => new(
        from limit in results.Limits
        where limit.Quote
        let isFluid = limit.Gamma <= PotekhinChabrier.MaxGamma && results.Points
            .Where(point => point.Key.Series == limit.Series && limit.FittedN.Contains(point.N))
            .All(point => point.StateFound == FoundState.Fluid || (point.StateFound is null && point.Gamma <= 100))
        where limit.State is not null || isFluid
        select new StateLimit(
            limit.State ?? MatterState.Fluid, limit.Gamma, limit.U!.Value, limit.UErr!.Value,
            limit.USystematicErr ?? 0));

    /// <summary>The results with these filled in, if the sweep asks for any state.</summary>
    public static SweepResults Add(SweepResults results)
    {
        if (results.Limits.All(limit => limit.State is null))
            return results;

        Eos eos = Fit(results);
        return results with
        {
            FreeEnergies = [.. eos.Fits.Select(Describe)],
            Melting = [.. eos.MeltingPoints.Select(point =>
                MeltingResult.Of(point) with { Warnings = [.. Warnings(point, results.Complete)] })],
        };
    }

    private static IEnumerable<string> Warnings(MeltingPoint point, bool isComplete)
    {
        if (!isComplete)
            yield return "Provisional: the sweep is unfinished.";
        if (point.Extrapolated)
            yield return "It lies outside the couplings of one state. Add Γ on both sides.";
    }

    private static StateFitResult Describe(FreeEnergyFit fit) => new(
        fit.State,
        [.. fit.Limits.Select(x => x.Gamma).Distinct().Select(fit.At).Select(
            x => new FreeEnergyResult(x.Gamma, x.F, x.FErr))],
        fit.Coefficients,
        fit.Fit.Chi2,
        fit.Fit.Dof,
        fit.Fit.Passes
            ? []
            : [$"The limits scatter about the fit ({Notation.ChiSquared(fit.Fit)}), so its errors are widened."]);
}
