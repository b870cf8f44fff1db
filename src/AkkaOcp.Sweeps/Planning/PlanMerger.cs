using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>The plan to run, with what a user should know about how it differs from the request.</summary>
internal sealed record MergedPlan(SweepPlan Plan, IReadOnlyList<string> Notes);

/// <summary>Joins a request to a stored sweep. It may extend the sweep, and never deletes or alters a move.</summary>
internal static class PlanMerger
{
    public static MergedPlan Merge(
        string name, IReadOnlyList<RequestedPoint> requested, SweepRecord? stored, CostModel? model = null)
    {
        model ??= CostModel.Current;
        requested = [.. requested.SelectMany(point => !point.ChoosesSizes ? [point]
            : point.Plan.Settings.Motion is null ? LimitPlanner.Expand(point, stored, model)
            : TransportPlanner.Expand(point, stored, model))];
        if (requested.CountBy(point => point.Plan.Key).FirstOrDefault(key => key.Value > 1) is { Value: > 1 } twice)
        {
            throw new InputException(
                $"{twice.Key} is named, and is also chosen for a limit. Keep one of the two series.");
        }

        var points = new OrderedDictionary<PointKey, PointPlan>(
            (stored?.Plan.Points ?? []).Select(point => KeyValuePair.Create(point.Key, point)));
        ILookup<PointKey, ChainSummary> started = (stored?.Chains.AsEnumerable() ?? [])
            .ToLookup(chain => chain.Key.Point, chain => chain.Value.Summary);
        ILookup<int, long> blocksOfSeries = requested
            .Where(point => started.Contains(point.Plan.Key))
            .ToLookup(point => point.Series, point => points[point.Plan.Key].Settings.BlockMoves);
        var kept = new List<(PointKey Point, string Note)>();

        foreach (RequestedPoint request in requested)
        {
            PointPlan plan = request.Plan;
            PointPlan? before = started.Contains(plan.Key) ? points[plan.Key] : null;
            if (request.HasTwin)
                kept.Add((plan.Key,
                    "several conditions give this Γ and κ, and the physical results are those of the first"));
            if (plan.Settings.Motion is not null)
            {
                plan = TransportPlanner.WithDefaults(request, model);
                if (before is not null && request.BlockIsDefault)
                    plan = plan with { Settings = plan.Settings with { BlockMoves = before.Settings.BlockMoves } };
            }
            else if (before is null && request.BlockIsDefault
                && plan is { TargetError: not null, LimitError: null, Settings.Sampler: SamplerKind.Auto })
            {
                plan = plan.WithBlocksForTarget(model);
            }
            else if (request.BlockIsDefault)
            {
                // A new point takes up its series' stored length, unless its own moves call for shorter blocks.
                long block = before?.Settings.BlockMoves ?? (plan.LimitError is null
                    ? blocksOfSeries[request.Series].Append(plan.Settings.BlockMoves).Min()
                    : plan.Settings.BlockMoves);
                plan = plan with { Settings = plan.Settings with { BlockMoves = block } };
            }

            if (before is not null)
            {
                RequireSameChain(before, plan);
                plan = Extend(before, plan, [.. started[plan.Key]], note => kept.Add((before.Key, note)));
            }

            // A point that has not started is planned anew, unless it is asked for just as it is stored.
            points[plan.Key] = before is not null ? plan.With(KeptRecipe(before, plan, model))
                : points.GetValueOrDefault(plan.Key) is { } waiting
                    && (waiting.Settings, waiting.Errand) == (plan.Settings, plan.Errand) ? plan.With(waiting.Recipe)
                : plan.Resolved(model);
        }

        HashSet<PointKey> held = [.. points.Keys.Except(requested.Select(point => point.Plan.Key))];
        ShareFitMinN(points, requested, held);
        kept.AddRange(held.Select(key => (key, "not asked for in this run, and kept in the results as stored")));
        RequireWithinLimits([.. points.Values]);

        string[] notes = [.. kept.GroupBy(entry => entry.Note, entry => entry.Point).Select(Describe)];
        return new(new SweepPlan(name, [.. points.Values]) { Held = held }, notes);
    }

    // Only the estimator may change, and "auto" is asked anew only for another length.
    private static Recipe KeptRecipe(PointPlan before, PointPlan now, CostModel model) =>
        now.Estimator == EstimatorKind.Auto && (now.Moves, now.TargetError) == (before.Moves, before.TargetError)
            ? before.Recipe
            : model.WithEstimator(now.Settings, before.Recipe, now.Errand);

    private static void RequireSameChain(PointPlan before, PointPlan now)
    {
        (ChainSettings was, ChainSettings asked) = (before.Settings, now.Settings);
        (EngineKind engine, SamplerKind sampler) = (before.Recipe.Engine, before.Recipe.Sampler);
        string[] differences =
        [
            .. MotionDifference(was.Motion, asked.Motion),
            .. Difference(Settings.Seed, was.Seed, asked.Seed),
            .. Difference(Settings.Warmup, (object?)was.WarmupMoves ?? "auto", (object?)asked.WarmupMoves ?? "auto"),
            .. Difference(Settings.BlockMoves, was.BlockMoves, asked.BlockMoves),
            .. Difference(Settings.Start, StartOf(before), StartOf(now)),
            .. Difference(Settings.Acceptance, was.Acceptance, asked.Acceptance),
            .. Difference(Settings.Engine, engine, asked.Engine == EngineKind.Auto ? engine : asked.Engine),
            .. Difference(Settings.Sampler, sampler, asked.Sampler == SamplerKind.Auto ? sampler : asked.Sampler),
        ];
        if (differences.Length > 0)
        {
            throw new InputException(
                $"{before.Key} was started with {string.Join(", and ", differences)}. A started chain keeps its " +
                "settings: give the stored ones, use \"ocp resume\", or choose another folder with --out.");
        }
    }

    private static string[] Difference(Setting setting, object was, object asked) =>
        was.Equals(asked) ? [] : [$"{setting.Flag} {Values.Show(was)}, not {Values.Show(asked)}"];

    private static string[] MotionDifference(Motion? was, Motion? asked) => (was, asked) switch
    {
        _ when was == asked => [],
        (null, _) => ["no dynamics"],
        (_, null) => [Settings.Transport.Flag],
        _ when was.HasSpectra != asked.HasSpectra => [(was.HasSpectra ? "" : "no ") + Settings.Spectra.Flag],
        _ when was.Step != asked.Step =>
            Difference(Settings.TimeStep, (object?)was.Step ?? "left open", (object?)asked.Step ?? "left open"),
        _ => [$"the ions {string.Join(", ", was.Nuclei.Select(x => Species.Name(x.Z, x.Mass)))}"],
    };

    private static object StartOf(PointPlan point) =>
        point.Given is { } ions ? $"from a file (checksum {ions.Checksum()})" : point.Settings.Start;

    private static PointPlan Extend(PointPlan before, PointPlan now, ChainSummary[] chains, Action<string> note)
    {
        long measured = chains.Max(chain => chain.Moves);
        long moves = now.Moves;
        if (chains.Any(chain => chain.Whole(now.Moves) < chain.Moves))
        {
            // Chains that were stopped in mid-block go on to its end, where all replicas can meet.
            long block = before.Settings.BlockMoves;
            moves = Math.Min(before.Moves, (measured + block - 1) / block * block);
            note("more moves are stored than were asked for, and the results keep them all");
        }

        if (now.Replicas < before.Replicas && now is { LimitError: null, TransportLimitError: null })
            note("more replicas are stored than were asked for, and the results keep them all");
        if (now.TargetError > before.TargetError || now.TransportError > before.TransportError)
            note("the stored moves aimed for a smaller error, and the results keep them all");
        if (before.Structure && !now.Structure)
            note("g(r) and S(k) were asked for before, and are still measured");
        if (now.Structure && !before.Structure && measured > 0)
            note("g(r) and S(k) cover only the moves from here on, so ask for more moves if none are left");
        if (before.IsReduced && now.Estimator == EstimatorKind.Plain)
            note("the reduced estimator was asked for before, and is still used");
        if (now.IsReduced && !before.IsReduced && measured > 0)
            note("the control variates cover only the moves from here on, so ask for more moves if none are left");

        return now with
        {
            Settings = before.Settings with { Estimator = before.IsReduced ? EstimatorKind.Reduced : now.Estimator },
            Moves = moves,
            Conditions = now.Conditions ?? before.Conditions,
            Replicas = Math.Max(now.Replicas, before.Replicas),
            Structure = now.Structure || before.Structure,
        };
    }

    /// <summary>A limit is fitted over all stored N of its Γ, so its smallest N holds for held points too.</summary>
    private static void ShareFitMinN(
        OrderedDictionary<PointKey, PointPlan> points, IReadOnlyList<RequestedPoint> requested, HashSet<PointKey> held)
    {
        var smallest = requested.ToLookup(point => point.Plan.Key.Series, point => point.Plan.FitMinN);
        foreach (PointKey key in held)
        {
            if (smallest[key.Series].Max() is { } n)
                points[key] = points[key] with { FitMinN = n };
        }
    }

    private static void RequireWithinLimits(List<PointPlan> points)
    {
        long chains = points.Sum(point => (long)point.Replicas);
        if (points.Count > InputBounds.MaxPoints || chains > InputBounds.MaxChains)
        {
            throw new InputException(
                $"The sweep would have {points.Count} points and {chains} chains, and the limits are " +
                $"{InputBounds.MaxPoints} and {InputBounds.MaxChains}. Split it over several folders.");
        }

        foreach (PointPlan point in points)
        {
            if (point.IsCapped && point.Moves / point.Settings.BlockMoves > InputBounds.MaxBlocks)
            {
                throw new InputException(
                    $"{point.Key}: {Values.Show(point.Moves)} moves in blocks of " +
                    $"{Values.Show(point.Settings.BlockMoves)} exceed the limit of "
                        + $"{Values.Show(InputBounds.MaxBlocks)} " +
                    "blocks per chain. Start it with a larger --block-moves.");
            }
        }
    }

    private static string Describe(IGrouping<string, PointKey> points) => points.Count() switch
    {
        1 => $"{points.First()}: {points.Key}.",
        2 => $"{points.First()} and one more point: {points.Key}.",
        int count => $"{points.First()} and {count - 1} more points: {points.Key}.",
    };
}
