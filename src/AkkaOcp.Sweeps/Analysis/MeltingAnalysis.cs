using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The free energy of each state, and where they cross, from the limits that are to be quoted.</summary>
internal static class MeltingAnalysis
{
    /// <summary>For each κ, the fit to all limits of one charge whose state is known.</summary>
    public static IEnumerable<Eos> Fit(SweepResults results) =>
        from limit in results.Limits
        where limit is { Quote: true, Mixture: null } && (limit.State is not null || IsFluid(limit, results))
        group new StateLimit(
            limit.State ?? MatterState.Fluid, limit.Gamma, limit.U!.Value, limit.UErr!.Value,
            limit.USystematicErr ?? 0) by limit.Kappa into limits
        orderby limits.Key
        select new Eos(limits, limits.Key);

    /// <summary>The results with these filled in, if the sweep asks for any state.</summary>
    public static SweepResults Add(SweepResults results)
    {
        if (results.Limits.All(limit => limit.State is null))
            return results;
        Eos[] fits = [.. Fit(results)];
        return results with
        {
            FreeEnergies = [.. fits.SelectMany(eos => eos.Fits).Select(Describe)],
            Melting =
            [
                .. from eos in fits
                   from point in eos.MeltingPoints
                   select MeltingResult.Of(point, eos.Kappa) with { Warnings = [.. Warnings(point, results.Complete)] },
            ],
        };
    }

    private static bool IsFluid(LimitResult limit, SweepResults results) =>
        limit.Gamma * limit.Plasma.Stiffness is <= PotekhinChabrier.MaxGamma and var gamma && results.Points
            .Where(point => point.Key.Series == limit.Series && limit.FittedN.Contains(point.N))
            .All(point => point.StateFound == FoundState.Fluid || (point.StateFound is null && gamma <= 100));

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
            : [$"The limits scatter about the fit ({Notation.ChiSquared(fit.Fit)}), so its errors are widened."])
    {
        Kappa = fit.Kappa,
    };
}
