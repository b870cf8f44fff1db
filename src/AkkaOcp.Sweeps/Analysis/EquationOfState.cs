using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The limit of u at one Γ.</summary>
internal readonly record struct Limit(double Gamma, double U, double Error);

/// <summary>The fluid's free energy and a fit of u(Γ), from the limits that are to be quoted.</summary>
internal static class EquationOfState
{
    /// <summary>One for each potential with three or more Γ in the fluid, the least within the series' range.</summary>
    public static IReadOnlyList<EquationOfStateResult> Of(IEnumerable<LimitResult> limits) =>
    [
        .. from limit in limits
           where limit is { Quote: true, State: null, IsOneComponent: true }
               && limit.Gamma <= PotekhinChabrier.MeltingGamma
           orderby limit.Potential, limit.Gamma
           group limit by limit.Potential into fluid
           where fluid.Count() >= 3 && fluid.First().Gamma <= WeakCoupling.SeriesMaxGamma
           let result = Of(fluid.Key, [.. fluid])
           where result is not null
           select result,
    ];

    private static EquationOfStateResult? Of(Potential potential, LimitResult[] quoted)
    {
        Limit[] limits = [.. quoted.Select(limit => new Limit(limit.Gamma, limit.U!.Value, limit.UErr!.Value))];
        if (Refit.Of(limits) is not { } fit)
            return null;

        List<string> warnings = [];
        if (!quoted.All(limit => limit.Complete))
            warnings.Add("Provisional: some of its limits are unfinished.");
        if (new GoodnessOfFit(fit.Chi2, fit.Dof) is { Passes: false } poor)
        {
            warnings.Add($"The Potekhin-Chabrier form fits poorly ({Notation.ChiSquared(poor)}), and its covariance "
                + "is widened to match. The free energy does not rest on this fit.");
        }

        return new(potential, [.. FreeEnergy.Of(limits)], fit, warnings);
    }
}
