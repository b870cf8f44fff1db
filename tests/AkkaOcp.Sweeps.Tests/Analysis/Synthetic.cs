using AkkaOcp.Physics.Chains;
using AkkaOcp.Statistics.Tests;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Tests.Analysis;

/// <summary>Chains made up from given energies, so that the right answer is known.</summary>
internal static class Synthetic
{
    public static PointPlan Plan(long moves, long blockMoves, double gamma = 1, int n = 100) =>
        new() { Settings = new() { Gamma = gamma, N = n, BlockMoves = blockMoves }, Moves = moves };

    /// <summary>A finished chain whose energy stays at each value in turn for one bin.</summary>
    public static ChainRecord Chain(PointPlan plan, IEnumerable<double> energies, long binMoves)
    {
        Block[] blocks =
        [
            .. energies.Select(u => new Bin(binMoves, binMoves / 4, u, 0, plan.Key.N + 1, 1))
                .Chunk((int)(plan.Settings.BlockMoves / binMoves)).Select((bins, i) => new Block(false, i, bins)),
        ];
        var open = blocks[^1].Moves < plan.Settings.BlockMoves ? blocks[^1] : null;
        var summary = new ChainSummary
        {
            Phase = ChainPhase.Measuring,
            Engine = EngineKind.Direct,
            Moves = blocks.Sum(block => block.Moves),
            OpenBlock = open,
            Checksum = "0123456789abcdef",
        };
        return new(summary, open is null ? blocks : blocks[..^1], 1, ["here"]);
    }

    /// <summary>AR(1) energies about 0, with a multiple of the correlation time that is typical of the point.</summary>
    public static ChainRecord Noise(PointPlan plan, int seed, long binMoves, double slower = 1)
    {
        var typical = Fluctuations.Typical(plan.Key.Gamma, plan.Key.N);
        double tau = slower * typical.MovesPerSample / 2 / binMoves, sd = Math.Sqrt(typical.Cv / typical.N);
        return Chain(
            plan, Autoregressive.Series(seed, (int)(plan.Moves / binMoves), tau).Select(x => sd * x), binMoves);
    }

    public static SweepRecord Sweep(PointPlan plan, params ChainRecord[] replicas) => new(
        new("test", [plan]), plan.Chains.Zip(replicas).ToDictionary(), new Dictionary<ChainKey, string>());

    public static PointResult Result(PointPlan plan, params ChainRecord[] replicas) =>
        SweepAnalysis.Point(plan, Sweep(plan, replicas));

    /// <summary>The chain as it stood after so many measured blocks.</summary>
    public static ChainRecord After(this ChainRecord chain, int blocks)
    {
        Block[] kept = [.. chain.MeasuredBlocks().Take(blocks)];
        return chain with
        {
            Blocks = kept,
            Summary = chain.Summary with { Moves = kept.Sum(block => block.Moves), OpenBlock = null },
        };
    }

    /// <summary>The part of a long chain that the stopping rule would have run.</summary>
    public static ChainRecord Stopped(this ChainRecord chain, PointPlan plan, ChainRecord? from = null)
    {
        while (!StoppingRule.IsFinished(plan, from))
            from = chain.After((int)(StoppingRule.Goal(plan, from) / plan.Settings.BlockMoves));
        return from;
    }
}
