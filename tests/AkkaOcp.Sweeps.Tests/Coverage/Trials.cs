using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Statistics.Tests;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using AkkaOcp.Sweeps.Tests.Analysis;
using AkkaOcp.Sweeps.Tests.Planning;

namespace AkkaOcp.Sweeps.Tests.Coverage;

/// <summary>Experiments with a known answer, each through the analysis that users get. Seeds count from 1.</summary>
internal static class Trials
{
    /// <summary>AR(1) series in 640 bins, as long as so many of their own 2τ.</summary>
    public static IEnumerable<Trial> Series(int count, int samples, double slower = 1, int replicas = 1)
    {
        double movesPerSample = slower * Fluctuations.Typical(100, 100_000).MovesPerSample;
        long binMoves = (long)(samples * movesPerSample / 640);
        var plan = Synthetic.Plan(640 * binMoves, 128 * binMoves, 100, 100_000) with { Replicas = replicas };
        return Enumerable.Range(1, count).Select(seed => Energy(0, Synthetic.Result(
            plan,
            [.. plan.Chains.Select(x => Synthetic.Noise(plan, (seed * replicas) + x.Replica, binMoves, slower))])));
    }

    /// <summary>A real chain with the automatic warm-up.</summary>
    public static ChainRecord Run(PointPlan plan, int seed)
    {
        var chain = Chain.Start(plan.Settings with { Seed = seed });
        chain.Measure(plan.Observables);
        var blocks = chain.Advance(plan.Moves);
        return new(chain.Summary, blocks, 0, []);
    }

    /// <summary>The quoted limit of a sweep without N, run as the pipeline would run it.</summary>
    public static LimitResult Limit(string flags)
    {
        var chains = new Dictionary<ChainKey, ChainRecord>();
        var sweep = new SweepRecord(
            PlanMerger.Merge("", Typed.Request(flags), null).Plan, chains, new Dictionary<ChainKey, string>());
        for (IReadOnlyList<PointPlan> added = sweep.Plan.Points; added.Count > 0;)
        {
            foreach (PointPlan point in added)
            {
                foreach (ChainKey key in point.Chains)
                    chains[key] = ToTarget(point, key.Replica);
            }

            added = LimitPlanner.NextSizes(sweep);
            sweep = sweep with { Plan = sweep.Plan.With(added) };
        }

        return SweepAnalysis.Analyse(sweep).Limits.Single(limit => limit.Quote);
    }

    private static ChainRecord ToTarget(PointPlan plan, int replica)
    {
        var chain = Chain.Start(plan.SettingsOf(replica));
        chain.Measure(plan.Observables);
        ChainRecord? record = null;
        while (!StoppingRule.IsFinished(plan, record))
        {
            IReadOnlyList<Block> blocks = chain.Advance(StoppingRule.Goal(plan, record));
            record = new(chain.Summary, [.. record?.Blocks ?? [], .. blocks], 0, []);
        }

        return record;
    }

    /// <summary>
    /// Chains of 100 ions after each of so many blocks. No other program is precise enough to give the truth, so the
    /// mean of the longest ones stands for it.
    /// </summary>
    public static (double Mean, double Error, Trial[][] ByLength) Scatter(
        PointPlan plan, int seeds, params int[] blocks)
    {
        PointResult[][] points =
        [
            .. Enumerable.Range(1, seeds).AsParallel().AsOrdered().Select(seed => Run(plan, seed))
                .Select(chain => blocks.Select(count => Synthetic.Result(plan, chain.After(count))).ToArray()),
        ];
        double mean = points.Average(run => run[^1].U!.Value);
        return (
            mean,
            Math.Sqrt(points.Sum(run => Math.Pow(run[^1].U!.Value - mean, 2))) / seeds,
            [.. blocks.Select((_, i) => points.Select(run => Energy(mean, run[i])).ToArray())]);
    }

    public static PointPlan Method(
        double gamma, SamplerKind sampler, EstimatorKind estimator, long block, int blocks) =>
        new()
        {
            Settings = new() { Gamma = gamma, N = 100, Sampler = sampler, BlockMoves = block },
            Moves = block * blocks,
            Estimator = estimator,
        };

    /// <summary>u and cv of 100 ions, from 2e8 moves of an independent program. u is good to 3e-5 and 7e-4.</summary>
    public static (double U, double Cv) Truth(double gamma) => gamma == 1 ? (-0.576586, 0.1324) : (-87.48688, 1.5565);

    public static Trial Energy(double truth, PointResult point) => new(
        point.U - truth,
        point.UErr,
        point.Warnings.Count > 0,
        point.Warnings.Any(warning => warning.Contains("u_err spans", StringComparison.Ordinal)));

    public static Trial HeatCapacity(double truth, PointResult point) =>
        new(point.Cv - truth, point.CvErr, point.Warnings.Count > 0);

    /// <summary>Tables, by default at Γ = 1, of the given shift and Gaussian noise, whose limit is 0.</summary>
    public static IEnumerable<Trial> Tables(
        int count, LimitModel model, int[] sizes, Func<int, double> shift, double error, SeriesKey? series = null) =>
        from seed in Enumerable.Range(1, count)
        let noise = Autoregressive.Series(seed, sizes.Length, 0.5)
        let key = series ?? new(1, Potential.Aaep)
        let rows = sizes.Select((n, i) => new LimitRow(new(key, n), shift(n) + error * noise[i], error))
        let limit = LimitAnalysis.Fit(rows).Single(limit => limit.Model == model)
        select new Trial(limit.U, limit.UErr, limit.Warnings.Count > 0);

    /// <summary>Tables that each model should cover, by name.</summary>
    public static IEnumerable<(string Name, IEnumerable<Trial> Trials)> Limits(int count)
    {
        int[] five = [100, 1000, 10_000, 100_000, 1_000_000];
        yield return ("`power`, 5 sizes, shift 50σ", Tables(count, LimitModel.Power, five, Inverse, 1e-4));
        yield return ("`power`, 4 sizes, shift 25σ", Tables(count, LimitModel.Power, five[..4], Inverse, 2e-4));
        yield return ("`power`, 3 sizes, shift 50σ", Tables(count, LimitModel.Power, five[..3], Inverse, 1e-4));
        yield return ("`power`, 5 sizes, shift 2.5σ", Tables(count, LimitModel.Power, five, Inverse, 2e-3));
        yield return ("`power`, 5 sizes, flat", Tables(count, LimitModel.Power, five, _ => 0, 1e-4));
        yield return (
            "`power`, 5 sizes, γ = 1/2", Tables(count, LimitModel.Power, five, n => -0.02 / Math.Sqrt(n), 1e-4));
        yield return ("`corrected`, 4 sizes", Tables(count, LimitModel.Corrected, five[1..], Corrected, 1e-4));
        yield return ("`corrected`, 1 size", Tables(count, LimitModel.Corrected, [1000], Corrected, 1e-4));
        yield return ("`corrected`, 4 sizes, the smallest 10σ off",
            Tables(count, LimitModel.Corrected, five[1..], n => Corrected(n) + (n == 1000 ? 1e-3 : 0), 1e-4));

        static double Inverse(int n) => -0.5 / n;
        static double Corrected(int n) => FluidShift.Of(1, n, Potential.Aaep);
    }
}
