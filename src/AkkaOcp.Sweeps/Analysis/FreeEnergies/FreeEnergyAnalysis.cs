using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The free energy of each state, and where they cross, from the limits that are to be quoted.</summary>
internal static class FreeEnergyAnalysis
{
    /// <summary>For each κ, the fit to all limits of one charge whose state is known.</summary>
    public static IEnumerable<Eos> Fit(SweepResults results) =>
        from limit in results.Limits
        where limit is { Quote: true, Plasma.IsMixed: false } && (limit.State is not null || IsFluid(limit, results))
        // Naming the one charge or the fluid changes no random number, so such twins are no second measurement.
        group limit by (limit.Kappa, limit.Potential, limit.State ?? MatterState.Fluid, limit.Gamma) into twins
        group ToFit(twins.MinBy(limit => limit.UErr)!) by twins.Key.Kappa into limits
        orderby limits.Key
        select EosFit.Of(limits, limits.Key);

    /// <summary>The results with all that follows from those fits.</summary>
    public static SweepResults Add(SweepResults results)
    {
        bool asksForState = results.Limits.Any(limit => limit.State is not null);
        LimitResult[][] fluids = EquationOfStateField.Groups(results.Limits);
        if (!asksForState && fluids.Length == 0)
            return results;

        Eos[] all = [.. Fit(results)], fits = asksForState ? all : [];
        FreeEnergyFit? plain = Array.Find(all, eos => eos.Kappa == 0)?.FitOf(MatterState.Fluid);
        return results with
        {
            Fits = fits,
            EquationOfState =
                [.. fluids.Select(x => EquationOfStateField.Of(x, plain)).OfType<EquationOfStateResult>()],
            FreeEnergies = [.. fits.SelectMany(eos => eos.Fits).Select(Describe)],
            Melting =
            [
                .. from eos in fits
                   from point in eos.MeltingPoints
                   select MeltingResult.Of(point, eos.Kappa) with { Warnings = [.. Warnings(point, results.Complete)] },
            ],
        };
    }

    /// <summary>What the results say against one of those fits, and against the limits in it.</summary>
    public static IEnumerable<string> Warnings(Eos eos, SweepResults results) =>
    [
        .. from limit in results.Limits
           where limit is { Quote: true, Plasma.IsMixed: false } && limit.Kappa == eos.Kappa
           from warning in limit.Warnings
           select $"The limit at {limit.Series}: {warning}",
        .. eos.Fits.SelectMany(fit => Describe(fit).Warnings.Select(x => $"{Notation.Name(fit.State)}: {x}")),
        .. eos.MeltingPoints.SelectMany(point => Warnings(point, results.Complete)).Select(x => $"Melting: {x}"),
    ];

    public static StateLimit ToFit(LimitResult limit) => new(
        limit.State ?? MatterState.Fluid, limit.Gamma, limit.U!.Value, limit.UErr!.Value, limit.USystematicErr ?? 0);

    public static FreeEnergyResult[] At(FreeEnergyFit fit, IEnumerable<double> gammas) =>
        [.. gammas.Distinct().Select(fit.At).Select(x => new FreeEnergyResult(x.Gamma, x.F, x.FErr))];

    private static bool IsFluid(LimitResult limit, SweepResults results) =>
        limit.Series.Matter is var fluid && fluid.CanLast(limit.Gamma) && results.Points
            .Where(point => point.Series == limit.Series && limit.FittedN.Contains(point.N))
            .All(point => point.StateFound is { } found ? found == FoundState.Fluid : !fluid.MayFreeze(limit.Gamma));

    private static IEnumerable<string> Warnings(MeltingPoint point, bool isComplete)
    {
        if (!isComplete)
            yield return "Provisional: the sweep is unfinished.";
        if (point.Extrapolated)
            yield return "It lies outside the couplings of one state. Add Γ on both sides.";
    }

    private static StateFitResult Describe(FreeEnergyFit fit) => new(
        fit.State,
        At(fit, fit.Limits.Select(x => x.Gamma)),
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
