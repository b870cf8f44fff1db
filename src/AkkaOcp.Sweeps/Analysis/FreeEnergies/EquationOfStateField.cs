using AkkaOcp.Physics.Theory;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>
/// Fills the released field "equation_of_state": for each potential, the sweep's one fit of f at its couplings, and the
/// refitted Potekhin-Chabrier form.
/// </summary>
internal static class EquationOfStateField
{
    /// <summary>The potentials with three or more Γ in the fluid, the least within the series' range.</summary>
    public static LimitResult[][] Groups(IEnumerable<LimitResult> limits) =>
    [
        .. from limit in limits
           where limit is { Quote: true, State: null, Plasma.IsPlain: true }
               && limit.Gamma <= PotekhinChabrier.MeltingGamma
           orderby limit.Potential, limit.Gamma
           group limit by limit.Potential into fluid
           let each = fluid.DistinctBy(limit => limit.Gamma).ToArray()
           where each.Length >= 3 && each[0].Gamma <= WeakCoupling.SeriesMaxGamma
           select each,
    ];

    public static EquationOfStateResult? Of(LimitResult[] quoted, FreeEnergyFit? fluid)
    {
        if (fluid is null || PublishedFormRefit.Of([.. quoted.Select(FreeEnergyAnalysis.ToFit)]) is not { } fit)
            return null;

        List<string> warnings = [];
        if (!quoted.All(limit => limit.Complete))
            warnings.Add("Provisional: some of its limits are unfinished.");
        if (new GoodnessOfFit(fit.Chi2, fit.Dof) is { Passes: false } poor)
        {
            warnings.Add($"The Potekhin-Chabrier form fits poorly ({Notation.ChiSquared(poor)}), and its covariance "
                + "is widened to match. The free energy does not rest on this fit.");
        }

        return new(quoted[0].Potential, FreeEnergyAnalysis.At(fluid, quoted.Select(x => x.Gamma)), fit, warnings);
    }
}
