using System.Globalization;
using System.IO.Hashing;
using System.Text;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using MathNet.Numerics.Statistics;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>A started chain of a point, with its estimate once it has measured anything.</summary>
internal sealed record Replica(int Index, ChainRecord Record, ChainEstimate? Estimate)
{
    public ChainSummary Summary => Record.Summary;
}

/// <summary>Turns the chains of one point, finished or not, into its result.</summary>
internal static class PointAnalysis
{
    public static PointResult Of(PointPlan plan, SweepRecord sweep)
    {
        ChainRecord?[] chains = [.. plan.Chains.Select(sweep.Chains.GetValueOrDefault)];
        List<Replica> started = [];
        for (int index = 0; index < chains.Length; index++)
        {
            if (chains[index] is { } chain)
                started.Add(new(index, chain, ChainEstimate.Of(plan, chain)));
        }

        bool complete = chains.All(chain => StoppingRule.IsFinished(plan, chain));
        string? failure = complete
            ? null
            : plan.Chains.Select(sweep.Failures.GetValueOrDefault).FirstOrDefault(x => x is not null);
        FoundState? found = StateAnalysis.Of(plan, started);
        var point = new PointResult
        {
            Key = plan.Key,
            Complete = complete,
            Phase = complete ? PointPhase.Complete : failure is not null ? PointPhase.Failed : PhaseOf(started),
            Replicas = plan.Replicas,
            PlannedMoves = (long)Int128.Min(long.MaxValue, chains.Aggregate(
                Int128.Zero, (sum, chain) => sum + StoppingRule.ExpectedMoves(plan, chain))),
            Checksum = complete ? Checksum(started) : null,
            FitMinN = plan.FitMinN,
            Failure = failure,
            Estimator = plan.Recipe.Estimator,
            LimitError = plan.LimitError,
            StateFound = found,
            Metastable = StateAnalysis.MetastabilityOf(plan.Key, found),
            Species = plan.Settings.Mixture is { } mixture
                ? [.. mixture.Species.Zip(mixture.Counts(plan.Key.N), (x, count) => new SpeciesResult(x.Z, count))]
                : null,
        };
        if (started.Count > 0)
            point = WithOperation(point, started);

        ChainEstimate[] estimates = [.. started.Select(replica => replica.Estimate).OfType<ChainEstimate>()];
        var merged = estimates.Length == 0 ? null : MergedEstimate.Of(
            estimates, plan.Key.N, complete && plan.TargetError is not null && estimates.All(x => x.IsLongEnough));
        if (merged is not null)
            point = WithBlocks(WithEnergy(point, merged, estimates), plan, started);
        if (estimates.Any(estimate => estimate.Piloted is not null))
            point = point with { PilotN = plan.Recipe.Pilot!.N };
        if (StateAnalysis.IsQuenched(plan.Settings))
            point = point with { UErrReliable = false };
        if (point is { Kappa: > 0, U: { } u })
        {
            var (pressure, error) = VirialAnalysis.Of(started, u, point.UErr);
            point = point with { Pressure = pressure, PressureErr = error };
            point = point with { UPair = plan.Key.Plasma.PairEnergy(u, point.Gamma, point.N) };
            point = point with { PressurePair = plan.Key.Plasma.PairPressure(pressure, point.Gamma, point.N) };
        }

        point = WithBias(point, plan);
        point = point with { Warnings = [.. PointWarnings.Of(plan, point, started, merged)] };
        point = AlloyAnalysis.Add(SpeciesAnalysis.Add(point, plan, started), plan, started);
        return TransportAnalysis.Add(point, plan, started);
    }

    // A bias under a third of the error would add less than 6% to it.
    private static PointResult WithBias(PointResult point, PointPlan plan)
    {
        if (point.UErr is not { } error || SystematicError.OfSums(plan.Settings, plan.Recipe) is not (> 0 and var bias)
            || bias < error / 3)
        {
            return point;
        }

        static double? Widened(double? own, double more) => own is { } x ? double.Hypot(x, more) : null;
        return point with
        {
            USystematicErr = bias,
            UErr = Widened(error, bias),
            UPlainErr = Widened(point.UPlainErr, bias),
            PressureErr = Widened(point.PressureErr, PressureShift.Leverage(point.Kappa) * bias),
        };
    }

    private static PointResult WithEnergy(PointResult point, MergedEstimate merged, ChainEstimate[] chains)
    {
        var total = merged.Total;
        return point with
        {
            U = merged.U,
            UErr = merged.Error,
            ControlVariates = chains.Min(chain => chain.Terms),
            UPlain = merged.Plain.U,
            UPlainErr = merged.Plain.Error,
            UErrReliable = merged.Error is not null && merged.Agreement.Passes
                && chains.All(chain => chain is { IsLongEnough: true, Change: null }),
            TauSweeps = merged.Plain.Error * merged.Plain.Error * total.Moves / (2 * merged.Cv),

            // u/3 is linear in u, so its jackknife error is exactly a third of that of u.
            Pressure = merged.U / 3,
            PressureErr = merged.Error / 3,
            Cv = merged.Cv,
            CvErr = merged.CvError,
            Acceptance = (double)total.Accepted / total.Moves,
            MeanNs = total.NsSamples > 0 ? (double)total.NsSum / total.NsSamples : null,
        };
    }

    private static PointResult WithBlocks(PointResult point, PointPlan plan, List<Replica> replicas)
    {
        double[] means =
        [
            .. replicas.SelectMany(replica => replica.Record.MeasuredBlocks()
                .Where(block => block.Moves == replica.Summary.Whole(plan.Settings.BlockMoves)))
                .Select(block => block.U),
        ];
        return point with { Blocks = means.Length, BlockSd = means.Length > 1 ? means.StandardDeviation() : null };
    }

    private static PointResult WithOperation(PointResult point, List<Replica> replicas)
    {
        ChainSummary[] summaries = [.. replicas.Select(replica => replica.Summary)];
        GuardReport[] guards = [.. summaries.Select(summary => summary.Guard).Where(guard => guard.Moves > 0)];
        long recomputed = guards.Sum(guard => guard.Recomputed);
        return point with
        {
            Moves = summaries.Sum(summary => summary.Moves),
            WarmupMoves = summaries.Sum(summary => summary.WarmupMoves),
            Drift = summaries.Max(summary => summary.Drift),
            Engine = summaries[0].Engine,
            Sampler = summaries[0].Sampler,
            Seconds = replicas.Sum(replica => replica.Record.Seconds),
            Nodes = [.. replicas.SelectMany(replica => replica.Record.Nodes).Distinct()],
            Step = summaries.Average(summary => summary.Step > 0 ? summary.Step : (double?)null),
            GuardBand = guards.Max(guard => (double?)guard.Band),
            GuardRecomputed = guards.Length > 0 ? (double)recomputed / guards.Sum(guard => guard.Moves) : null,
            GuardWorstError = recomputed > 0 ? guards.Max(guard => guard.WorstError) : null,
        };
    }

    private static PointPhase PhaseOf(List<Replica> replicas) =>
        replicas.Min(replica => (ChainPhase?)replica.Summary.Phase) switch
        {
            null => PointPhase.Waiting,
            ChainPhase.Tiling => PointPhase.Tiling,
            ChainPhase.Warmup => PointPhase.Warmup,
            _ => PointPhase.Measuring,
        };

    /// <summary>A lone chain's own checksum, or the XXH3 hash of the replicas' checksums as ASCII text.</summary>
    private static string? Checksum(List<Replica> replicas) => replicas.Count == 1
        ? replicas[0].Summary.Checksum
        : XxHash3.HashToUInt64(Encoding.ASCII.GetBytes(string.Concat(replicas.Select(x => x.Summary.Checksum))))
            .ToString("x16", CultureInfo.InvariantCulture);
}
