using AkkaOcp.Sweeps.Physical;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>From a sweep's record to its results. It makes no moves, and works on unfinished sweeps too.</summary>
internal static class SweepAnalysis
{
    /// <param name="sweep">The record.</param>
    /// <param name="finished">The series that were analysed when they finished, and are taken as they are.</param>
    public static SweepResults Analyse(
        SweepRecord sweep, IReadOnlyDictionary<SeriesKey, SeriesResults>? finished = null)
    {
        SeriesResults[] all =
        [
            .. sweep.Plan.Points.GroupBy(plan => plan.Key.Series).OrderBy(series => series.Key)
                .Select(series => finished?.GetValueOrDefault(series.Key) ?? Series(series.Key, series, sweep)),
        ];
        return PhysicalUnits.Add(Together(new() { Name = sweep.Plan.Name, Points = [] }, all), sweep.Plan);
    }

    /// <summary>The results with limits and fits made anew from their points.</summary>
    public static SweepResults Refit(SweepResults results) => Together(
        results with { EquationOfState = [], FreeEnergies = [], Melting = [] },
        [.. results.Points.GroupBy(x => x.Series).Select(x => new SeriesResults(x.Key, [.. x], Limits(x)))]);

    public static SeriesResults Series(SeriesKey key, SweepRecord sweep) =>
        Series(key, sweep.Plan.Points.Where(plan => plan.Key.Series == key), sweep);

    public static PointResult Point(PointPlan plan, SweepRecord sweep) => PointAnalysis.Of(plan, sweep);

    /// <summary>The limits of each series that has a finished point, from its finished points.</summary>
    public static IReadOnlyList<LimitResult> Limits(IEnumerable<PointResult> points) =>
    [
        .. points.GroupBy(point => point.Key.Series).OrderBy(group => group.Key)
            .Where(group => group.Any(point => point.Complete))
            .SelectMany(group => LimitAnalysis.Fit(group.Select(Row)).Select(limit => Qualified(limit, [.. group]))),
    ];

    private static SeriesResults Series(SeriesKey key, IEnumerable<PointPlan> plans, SweepRecord sweep)
    {
        PointResult[] points = [.. plans.OrderBy(plan => plan.Key.N).Select(plan => Point(plan, sweep))];
        return new(key, points, Limits(points));
    }

    private static SweepResults Together(SweepResults results, SeriesResults[] all) =>
        PhaseAnalysis.Add(FreeEnergyAnalysis.Add(results with
        {
            Complete = all.All(series => series.Points.All(point => point.Complete)),
            Points = [.. all.SelectMany(series => series.Points)],
            Limits = MixingAnalysis.WithFreeEnergies([.. all.SelectMany(series => series.Limits)]),
            Transport = [.. all.Select(series => TransportLimit.Of(series.Points)).OfType<TransportResult>()],
        }));

    private static LimitRow Row(PointResult point) => new(
        point.Key,
        point.U ?? 0,
        point.StatisticalErr ?? 0,
        Excluded: !point.Complete || point.N < point.FitMinN
            || !StateAnalysis.IsAsAsked(point.State, point.StateFound))
    {
        Bias = point.USystematicErr ?? 0,
        Pressure = point.Pressure,
        PressureErr = point.PressureErr,
    };

    private static LimitResult Qualified(LimitResult limit, PointResult[] points)
    {
        List<string> warnings = [.. limit.Warnings];
        int[] unfinished = [.. points.Where(point => !point.Complete).Select(point => point.N).Order()];
        if (unfinished.Length > 0)
            warnings.Add($"Provisional: not finished, and so left out, N = {Notation.Counts(unfinished)}.");

        int[] frozen = [.. points
            .Where(x => x is { Complete: true, State: null, StateFound: > FoundState.Fluid }).Select(x => x.N)];
        if (frozen.Length > 0)
        {
            warnings.Add($"Not fluid, and so left out, N = {Notation.Counts(frozen)}. "
                + "A crystal's limit needs --state bcc or fcc.");
        }

        int[] cautious =
            [.. points.Where(x => !x.UErrReliable && limit.FittedN.Contains(x.N)).Select(x => x.N).Order()];
        bool isAside = points.All(point => point.TimeStep is not null);
        if (cautious.Length > 0 && limit.U is not null && !isAside)
            warnings.Add($"The fit uses errors that are only cautious estimates, at N = {Notation.Counts(cautious)}.");

        // Two sizes were the sweep's own choice, so the power law's want of a third is no news.
        double? asked = points.Min(point => point.LimitError);
        if ((asked is not null || isAside || (limit.State is not null && limit.U is null))
            && limit.Model == LimitModel.Power)
        {
            warnings.Clear();
        }

        if (limit.Quote && unfinished.Length == 0 && limit.UErr > asked)
            warnings.Add($"u_err is above the target error of {Notation.Number(asked.Value)}.");

        return limit with { Complete = unfinished.Length == 0, Warnings = warnings };
    }
}
