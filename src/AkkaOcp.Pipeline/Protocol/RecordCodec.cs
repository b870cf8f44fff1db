using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;

namespace AkkaOcp.Pipeline.Protocol;

/// <summary>Maps what a chain has measured to and from sweep.proto.</summary>
internal static class RecordCodec
{
    public static Proto.Block Encode(Block block)
    {
        var message = new Proto.Block { IsWarmup = block.IsWarmup, Index = block.Index };
        message.Tallies.AddRange(block.Tallies.Select(Encode));
        foreach (Bin bin in block.Bins)
        {
            message.Moves.Add(bin.Moves);
            message.Accepted.Add(bin.Accepted);
            message.U.Add(bin.U);
            message.Variance.Add(bin.Variance);
            message.NsSum.Add(bin.NsSum);
            message.NsSamples.Add(bin.NsSamples);
        }

        return message;
    }

    public static Block Decode(Proto.Block block)
    {
        var bins = new Bin[block.Moves.Count];
        for (int i = 0; i < bins.Length; i++)
        {
            bins[i] = new(
                block.Moves[i], block.Accepted[i], block.U[i], block.Variance[i], block.NsSum[i], block.NsSamples[i]);
        }

        return new Block(block.IsWarmup, block.Index, bins)
        {
            Tallies = [.. block.Structure.Select(Decode), .. block.Tallies.Select(Decode)],
        };
    }

    public static Proto.ChainSummary Encode(ChainSummary summary)
    {
        var message = new Proto.ChainSummary
        {
            Phase = (int)summary.Phase,
            Engine = (int)summary.Engine,
            Sampler = (int)summary.Sampler,
            TrajectoryMoves = summary.TrajectoryMoves > 1 ? summary.TrajectoryMoves : 0,
            WarmupMoves = summary.WarmupMoves,
            WarmupGaveUp = summary.WarmupGaveUp,
            Moves = summary.Moves,
            OpenBlock = summary.OpenBlock is { } open ? Encode(open) : null,
            Step = summary.Step,
            GuardBand = summary.Guard.Band,
            GuardMoves = summary.Guard.Moves,
            GuardRecomputed = summary.Guard.Recomputed,
            GuardWorstError = summary.Guard.WorstError,
            Lesson = Encode(summary.Lesson),
        };
        if (summary.Drift is { } drift)
            message.Drift = drift;
        if (summary.Checksum is { } checksum)
            message.Checksum = checksum;
        return message;
    }

    public static ChainSummary Decode(Proto.ChainSummary summary) => new()
    {
        Phase = (ChainPhase)summary.Phase,
        Engine = (EngineKind)summary.Engine,
        Sampler = (SamplerKind)summary.Sampler,
        TrajectoryMoves = Math.Max(1, summary.TrajectoryMoves),
        WarmupMoves = summary.WarmupMoves,
        WarmupGaveUp = summary.WarmupGaveUp,
        Moves = summary.Moves,
        OpenBlock = summary.OpenBlock is { } open ? Decode(open) : null,
        Step = summary.Step,
        Drift = summary.HasDrift ? summary.Drift : null,
        Guard = new(summary.GuardBand, summary.GuardMoves, summary.GuardRecomputed, summary.GuardWorstError),
        Checksum = summary.HasChecksum ? summary.Checksum : null,
        Lesson = Decode(summary.Lesson),
    };

    public static Proto.Lesson? Encode(Lesson? lesson) => lesson is null
        ? null
        : new() { Coefficients = { lesson.Coefficients }, Variance = lesson.Variance, Roughness = lesson.Roughness };

    public static Lesson? Decode(Proto.Lesson? lesson) =>
        lesson is null ? null : new([.. lesson.Coefficients], lesson.Variance, lesson.Roughness);

    private static Proto.Tally Encode(Tally tally) =>
        new() { Name = tally.Name, Part = tally.Part, Sums = { tally.Sums } };

    private static Tally Decode(Proto.Tally tally) => new(tally.Name, tally.Part, [.. tally.Sums]);

    private static Tally Decode(Proto.StructureBin bin) => new(
        Observable.Structure.Name,
        bin.Quarter,
        StructureBin.Pack(bin.Samples, bin.Centres, bin.Neighbours, bin.SkSums));
}
