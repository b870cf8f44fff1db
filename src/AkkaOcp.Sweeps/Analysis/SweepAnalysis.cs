using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>From a sweep's record to its results. It makes no moves, and works on unfinished sweeps too.</summary>
internal static class SweepAnalysis
{
    public static SweepResults Analyse(SweepRecord sweep)
    {
        PointResult[] points =
        [
            .. sweep.Plan.Points.OrderBy(plan => plan.Key)
                .Select(plan => Point(plan, sweep)),
        ];
        var limits = MixingAnalysis.WithFreeEnergies(Limits(points));
        return MeltingAnalysis.Add(new()
        {
            Name = sweep.Plan.Name,
            Complete = points.All(point => point.Complete),
            Points = points,
            Limits = limits,
            EquationOfState = EquationOfState.Of(limits),
        });
    }

    public static PointResult Point(PointPlan plan, SweepRecord sweep) => PointAnalysis.Of(plan, sweep);

    /// <summary>The limits of each series that has a finished point, from its finished points.</summary>
    public static IReadOnlyList<LimitResult> Limits(IEnumerable<PointResult> points) =>
    [
        .. points.GroupBy(point => point.Key.Series).OrderBy(group => group.Key)
            .Where(group => group.Any(point => point.Complete))
            .SelectMany(group => LimitAnalysis.Fit(group.Select(Row)).Select(limit => Qualified(limit, [.. group]))),
    ];

    private static LimitRow Row(PointResult point) => new(
        point.Gamma,
        point.N,
        point.Key.Plasma,
        point.U ?? 0,
        point.UErr ?? 0,
        Excluded: !point.Complete || point.N < point.FitMinN || !StateAnalysis.IsAsAsked(point.State, point.StateFound))
    {
        State = point.State,
        IsPrecise =
            point is { Estimator: EstimatorKind.Reduced } or { Sampler: SamplerKind.Hybrid } or { LimitError: > 0 },
    };

    private static LimitResult Qualified(LimitResult limit, PointResult[] points)
    {
        List<string> warnings = [.. limit.Warnings];
        int[] unfinished = [.. points.Where(point => !point.Complete).Select(point => point.N).Order()];
        if (unfinished.Length > 0)
            warnings.Add($"Provisional: not finished, and so left out, N = {Notation.Counts(unfinished)}.");

        int[] cautious =
            [.. points.Where(x => !x.UErrReliable && limit.FittedN.Contains(x.N)).Select(x => x.N).Order()];
        if (cautious.Length > 0 && limit.U is not null)
            warnings.Add($"The fit uses errors that are only cautious estimates, at N = {Notation.Counts(cautious)}.");

        // Two sizes were the sweep's own choice, so the power law's want of a third is no news.
        double? asked = points.Min(point => point.LimitError);
        if ((asked is not null || (limit.State is not null && limit.U is null)) && limit.Model == LimitModel.Power)
            warnings.Clear();
        if (limit.Quote && unfinished.Length == 0 && limit.UErr > asked)
            warnings.Add($"u_err is above the target error of {Notation.Number(asked.Value)}.");

        return limit with { Complete = unfinished.Length == 0, Warnings = warnings };
    }
}
