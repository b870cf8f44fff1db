using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Pipeline.Coordination;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Estimating;

/// <summary>The cost of one point.</summary>
/// <param name="Engine">The engine that would run it.</param>
/// <param name="Replicas">The number of its chains.</param>
/// <param name="Moves">Measured moves per chain at the end. Under a target error it is an estimate.</param>
/// <param name="WarmupMoves">Discarded moves per chain. For an automatic warm-up it is an estimate.</param>
/// <param name="BlockMoves">The length of a block.</param>
/// <param name="Seconds">Time on one core for what is still to do, summed over replicas.</param>
/// <param name="MemoryBytes">Memory of one running chain.</param>
/// <param name="DiskBytes">Its share of the folder at the end.</param>
/// <param name="Sampler">The sampler that would run it.</param>
/// <param name="Estimator">The estimator.</param>
/// <param name="TargetError">The error at which it ends, if any.</param>
internal sealed record PointEstimate(
    EngineKind Engine, int Replicas, long Moves, long WarmupMoves, long BlockMoves, double Seconds, long MemoryBytes,
    long DiskBytes, SamplerKind Sampler, EstimatorKind Estimator, double? TargetError) : PointFields
{
    /// <summary>The workers that one of its chains can use.</summary>
    internal int UsefulWorkers { get; init; }
}

/// <summary>What <c>--dry-run</c> prints: the plan with its wall time, peak memory and disk.</summary>
internal sealed record SweepEstimate(
    string Name, string Out, int Workers, double Seconds, long MemoryBytes, long DiskBytes,
    IReadOnlyList<PointEstimate> Points)
{
    // The runtime with Akka loaded, and the time to start it and to write the report.
    private const long ProcessBytes = 170_000_000;
    private const double ProcessSeconds = 2.5;

    /// <summary>What each further worker adds to the speed of one chain.</summary>
    private const double HelperShare = 0.7;

    // A journalled bin, the bins of a typical warm-up, and the files that every sweep has.
    private const long BytesPerBin = 40, BinsPerBlock = 128, WarmupBins = 256, FolderBytes = 500_000;
    private const long ControlBytesPerBin = 230;

    /// <summary>Two checkpoints are kept, and a third exists while the oldest is replaced.</summary>
    private const long DiskBytesPerIon = 3 * 12;

    // What measuring g(r) and S(k) adds.
    private const double StructureSlowdown = 1.12, StructureBytesPerBlock = 6400;

    public static SweepEstimate Measure(SweepPlan plan, SweepRecord? stored, string directory, int workers)
    {
        workers = Math.Max(1, workers);
        var calibration = new Calibration(
            TimeLeft.Unfinished(plan, stored)
                .OrderByDescending(point => point.Cost.SamplingSeconds * MovesLeft(point, stored))
                .Select(Running),
            workers);

        PointEstimate[] points =
            [.. plan.Points.ExceptBy(plan.Held, point => point.Key).Select(point => Of(point, stored, calibration))];
        var unfinished = points.Where(point => point.Seconds > 0).ToList();
        double longest = unfinished.Select(point => point.Seconds / point.Replicas / SpeedUp(point, workers))
            .DefaultIfEmpty().Max();
        return new(
            plan.Name,
            directory,
            workers,
            ProcessSeconds + Math.Max(longest, points.Sum(point => point.Seconds) / workers),
            ProcessBytes + unfinished.SelectMany(point => Enumerable.Repeat(point.MemoryBytes, point.Replicas))
                .OrderDescending().Take(workers).Sum(),
            FolderBytes + points.Sum(point => point.DiskBytes),
            points);
    }

    private static PointEstimate Of(PointPlan point, SweepRecord? stored, Calibration calibration)
    {
        (ChainSettings settings, ChainCost cost) = (point.Settings, point.Cost);
        ChainRecord? first = stored?.Chains.GetValueOrDefault(new(point.Key, 0));
        long moves = StoppingRule.ExpectedMoves(point, first);
        double left = MovesLeft(point, stored) * (point.Structure ? StructureSlowdown : 1);
        long trajectory = cost.TrajectoryMoves;
        double perBin = BytesPerBin + (point.IsReduced ? ControlBytesPerBin : 0);
        double perBlock = (perBin * Math.Min(BinsPerBlock, 1 + (settings.BlockMoves - 1) / trajectory))
            + (point.Structure ? StructureBytesPerBlock : 0);
        double disk = (BytesPerBin * WarmupBins) + (perBlock * moves / Math.Max(trajectory, settings.BlockMoves))
            + (DiskBytesPerIon * settings.N);
        return new(
            point.Recipe.Engine,
            point.Replicas,
            moves,
            first is { Summary.Phase: ChainPhase.Measuring } ? first.Summary.WarmupMoves : cost.WarmupMoves,
            settings.BlockMoves,
            left > 0 ? left * cost.SecondsPerMove * calibration.Slowness(Running(point)) : 0,
            Job.Of(point, 0, null).Bytes,
            (long)Math.Min(1e14, point.Replicas * disk),
            point.Recipe.Sampler,
            point.Estimator,
            point.TargetError)
        {
            Key = point.Key,
            UsefulWorkers = cost.UsefulWorkers,
        };
    }

    private static ChainSettings Running(PointPlan point) => point.Settings with { Engine = point.Recipe.Engine };

    private static double MovesLeft(PointPlan point, SweepRecord? stored) =>
        point.Chains.Sum(key => TimeLeft.MovesLeft(point, stored?.Chains.GetValueOrDefault(key)));

    private static double SpeedUp(PointEstimate point, int workers) =>
        1 + (HelperShare * (Math.Min(workers, point.UsefulWorkers) - 1));
}
