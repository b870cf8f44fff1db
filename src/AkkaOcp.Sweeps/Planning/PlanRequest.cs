using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Sweeps.Physical;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>Turns flags and series into points.</summary>
internal static class PlanRequest
{
    private const long DefaultMoves = 10_000_000;
    private const long LongestDefaultBlock = 2_000_000;

    /// <param name="input">What the user wrote.</param>
    /// <param name="readStart">Gives the configuration of a series that starts from a file.</param>
    public static IReadOnlyList<RequestedPoint> Expand(SweepInput input, Func<SettingValues, GivenStart> readStart)
    {
        var points = new OrderedDictionary<(SeriesKey Series, int? N), RequestedPoint>();
        SettingValues[] series = [.. SeriesOf(input)];
        for (int index = 0; index < series.Length; index++)
        {
            SettingValues values = input.Flags.Over(series[index]);
            GivenStart? start = values.Get(Settings.Start)?.File is null ? null : readStart(values);
            Configuration? given = start?.Ions;
            double[]? gammas = PhysicalSettings.AreGiven(values)
                ? null
                : Select(Settings.Gamma, input.Flags, series[index], null);
            bool isOpen = !values.Has(Settings.N) && given is null
                && (values.Has(Settings.TargetError) || values.Has(Settings.TransportError));
            int?[] sizes = isOpen
                ? [null]
                : [.. Select(Settings.N, input.Flags, series[index], given is null ? null : [given.Count])];
            bool prefersEwald = isOpen || values.Has(Settings.State) || TransportPlanner.IsAsked(values);
            foreach (var (one, n) in PlasmaRequest.Of(values, start, prefersEwald, gammas)
                .SelectMany(_ => sizes, (x, n) => (x, n)))
            {
                var key = (Series: one.Series, N: n);
                PointPlan plan = Plan(key.Series, key.N, values, given) with { Conditions = one.Conditions };
                var point = new RequestedPoint(plan, index, !values.Has(Settings.BlockMoves))
                {
                    ReplicasAreDefault = !values.Has(Settings.Replicas),
                    LengthIsDefault = !values.Has(Settings.Moves) && !plan.HasTarget,
                };
                if (!points.TryAdd(key, point) && points[key].Plan.Conditions != plan.Conditions)
                {
                    points[key] = points[key] with { HasTwin = true };
                    plan = plan with { Conditions = points[key].Plan.Conditions };
                }

                if (points[key].Plan != plan)
                {
                    // Within one series only the masses can differ.
                    throw new InputException($"{key.Series.InWords(key.N)} is named twice with different "
                        + (points[key].Series == index
                            ? "isotopes. A folder holds one chain of such charges, so run each in a folder of its own."
                            : $"settings: in {series[points[key].Series].Place} and in {series[index].Place}. Keep it "
                                + "in one series."));
                }

                if (points.Count > InputBounds.MaxPoints)
                    throw new InputException($"A sweep has {InputBounds.MaxPoints} points at most. Split this one.");
            }
        }

        // A value that no series lists is to blame before one that only the other flag has ruled out.
        RequireFound(Settings.Gamma, input.Flags, series, Offered(Settings.Gamma, input.Flags, series));
        RequireFound(Settings.N, input.Flags, series, [.. points.Keys.Select(key => key.N).OfType<int>()]);
        RequireFound(Settings.Gamma, input.Flags, series, [.. points.Keys.Select(key => key.Series.Gamma)]);
        if (points.Values.All(point => point.Plan.Given is null))
            RefuseFileSettings(input.Flags.Has(Settings.Start) ? [input.Flags] : [input.Flags, .. series]);
        return [.. points.Values];
    }

    private static void RefuseFileSettings(SettingValues[] places)
    {
        foreach (SettingValues place in places)
        {
            if (Settings.OfStructureFile.FirstOrDefault(place.Has) is { } found)
                throw new InputException($"{found.Key} in {place.Place} belongs to a start file, and none is named.");
        }
    }

    private static IEnumerable<SettingValues> SeriesOf(SweepInput input)
    {
        if (input.Series.Count == 0 || ((input.Top.Has(Settings.Gamma) || input.Top.Has(PhysicalSettings.Temperature))
            && input.Top.Has(Settings.N) && !input.Series.Any(PhysicalSettings.AreGiven)))
            yield return input.Top;
        foreach (SettingValues series in input.Series)
            yield return series.Over(input.Top);
    }

    /// <summary>A flag selects from the series' own list, and stands in for a list that the series lacks.</summary>
    private static T[] Select<T>(Setting<T[]?> setting, SettingValues flags, SettingValues series, T[]? implied) =>
        (series.Get(setting), flags.Get(setting)) switch
        {
            ({ } listed, { } chosen) => [.. listed.Intersect(chosen)],
            var (listed, chosen) => listed ?? chosen ?? implied ?? throw new InputException(
                $"There is no {setting.Key} in {series.Place}. A sweep needs Γ and N, as in " +
                "\"ocp run --gamma 1 --n 100,1000\", or Γ and the limit's error, as in " +
                "\"ocp run --gamma 1 --target-error 1e-4\", or a file such as \"ocp init\" writes."),
        };

    private static HashSet<T> Offered<T>(Setting<T[]?> setting, SettingValues flags, SettingValues[] series) =>
        [.. series.SelectMany(values => values.Get(setting) ?? flags.Get(setting) ?? [])];

    private static void RequireFound<T>(
        Setting<T[]?> setting, SettingValues flags, SettingValues[] series, HashSet<T> found)
    {
        T[] missing = [.. (flags.Get(setting) ?? []).Except(found)];
        if (missing.Length == 0)
            return;

        IEnumerable<string> listed = series.Take(8).Select(values =>
            $"\n  gamma = {Show(values.Get(Settings.Gamma))}; n = {Show(values.Get(Settings.N))}");
        throw new InputException(
            $"{setting.Flag} {Show(missing)} selects no point. With a sweep file, --gamma and --n select from its " +
            $"series, so add new values to the file. It has:{string.Concat(listed)}");
    }

    private static string Show<T>(T[]? list) =>
        list is null ? "any" : string.Join(", ", list.Take(20).Select(item => Values.Show(item)));

    // Without n, the sweep is to choose the sizes.
    private static PointPlan Plan(SeriesKey series, int? n, SettingValues values, Configuration? given)
    {
        bool isOpen = n is null;
        var key = new PointKey(series, n ?? default);
        long? moves = values.Get(Settings.Moves);
        long block = values.Get(Settings.BlockMoves) ?? Math.Clamp((moves ?? DefaultMoves) / 5, 1, LongestDefaultBlock);
        Motion? motion = TransportPlanner.MotionOf(series, values, isOpen);
        SamplerKind sampler = isOpen || motion is not null ? SamplerKind.Auto : SamplerKind.Metropolis;
        ChainSettings settings = key.Settings with
        {
            Motion = motion,
            WarmupMoves = values.Get(Settings.Warmup),
            BlockMoves = block,
            Start = series.Matter.Start(values.Get(Settings.Start)?.Kind ?? StartKind.Auto),
            Engine = values.Get(Settings.Engine) ?? EngineKind.Auto,
            Sampler = values.Get(Settings.Sampler) ?? sampler,
            Estimator = values.Get(Settings.Estimator)
                ?? (isOpen && motion is null ? EstimatorKind.Auto : EstimatorKind.Plain),
        };
        settings = settings with
        {
            Seed = values.Get(Settings.Seed) ?? settings.Seed,
            Acceptance = values.Get(Settings.Acceptance) ?? settings.Acceptance,
        };

        if ((StartingConfiguration.Conflict(settings) ?? (isOpen ? Motion.Problem(settings) : settings.Problem()))
            is { } problem)
        {
            throw new InputException($"{series.InWords(n)}: {problem}");
        }

        if (isOpen && !settings.IsCrystal && StartingConfiguration.LatticeOf(settings) is not null)
            throw new InputException("A lattice start needs an N that fits. Give --n, or --state in place of --start.");
        if (given is not null && given.Count != key.N)
        {
            throw new InputException(
                $"{values.Get(Settings.Start)!.File} holds {given.Count} ions, so it cannot start N = {key.N}. " +
                "Leave out n, and the file's count is used.");
        }

        return new()
        {
            Settings = settings,
            Moves = moves
                ?? (values.Has(Settings.TargetError) || values.Has(Settings.TransportError)
                    ? long.MaxValue
                    : DefaultMoves),
            TransportError = values.Get(Settings.TransportError),
            TransportLimitError = isOpen ? values.Get(Settings.TransportError) : null,
            TargetError = values.Get(Settings.TargetError),
            LimitError = isOpen ? values.Get(Settings.TargetError) : null,
            Replicas = values.Get(Settings.Replicas) ?? 1,
            Structure = values.Get(Settings.Structure),
            FitMinN = values.Get(Settings.FitMinN),
            Given = given,
        };
    }
}
