using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Engines;

namespace AkkaOcp.Pipeline.Protocol;

/// <summary>Maps a checkpoint, but for its positions, to and from checkpoint.proto.</summary>
internal static class CheckpointCodec
{
    public static Proto.Checkpoint Encode(ChainCheckpoint checkpoint) => new()
    {
        Engine = (int)checkpoint.State.Engine,
        Phase = (int)checkpoint.State.Phase,
        Level = checkpoint.State.Level,
        Move = checkpoint.State.Move,
        WarmupMoves = checkpoint.State.WarmupMoves,
        Warmup = Encode(checkpoint.State.Warmup),
        Guard = Encode(checkpoint.State.Guard),
        Energy = Encode(checkpoint.State.Energy),
        Binning = Encode(checkpoint.State.Binning),
        Undo = { checkpoint.Undo.Select(undo => Encode(undo.Ion, undo.Position)) },
    };

    public static ChainCheckpoint Decode(Proto.Checkpoint message, Configuration ions) => new(
        ions,
        new ChainState
        {
            Engine = (EngineKind)message.Engine,
            Phase = (ChainPhase)message.Phase,
            Level = message.Level,
            Move = message.Move,
            WarmupMoves = message.WarmupMoves,
            Warmup = Decode(message.Warmup),
            Guard = Decode(message.Guard),
            Energy = Decode(message.Energy),
            Binning = Decode(message.Binning),
        },
        [.. message.Undo.Select(undo => (undo.Ion, new Position(undo.X, undo.Y, undo.Z)))]);

    private static Proto.Undo Encode(int ion, Position at) => new() { Ion = ion, X = at.X, Y = at.Y, Z = at.Z };

    private static Proto.Warmup Encode(Warmup warmup) =>
        new() { Step = warmup.Step, BinMoves = warmup.BinMoves, Trace = { warmup.Trace }, GaveUp = warmup.GaveUp };

    private static Warmup Decode(Proto.Warmup warmup) =>
        new() { Step = warmup.Step, BinMoves = warmup.BinMoves, Trace = [.. warmup.Trace], GaveUp = warmup.GaveUp };

    private static Proto.Guard Encode(Guard guard) => new()
    {
        Widened = guard.Widened,
        Band = guard.Band,
        Moves = guard.Moves,
        Recomputed = guard.Recomputed,
        WorstError = guard.WorstError,
    };

    private static Guard Decode(Proto.Guard guard) => new()
    {
        Widened = guard.Widened,
        Band = guard.Band,
        Moves = guard.Moves,
        Recomputed = guard.Recomputed,
        WorstError = guard.WorstError,
    };

    private static Proto.RunningEnergy Encode(RunningEnergy energy)
    {
        var message = new Proto.RunningEnergy
        {
            Total = energy.Total,
            NextPin = energy.NextPin,
            Bias = energy.Bias,
            Accepted = energy.Accepted,
            Corrections = energy.Corrections,
            AcceptedAtPin = energy.AcceptedAtPin,
        };
        if (energy.Drift is { } drift)
            message.Drift = drift;
        return message;
    }

    private static RunningEnergy Decode(Proto.RunningEnergy energy) => new()
    {
        Total = energy.Total,
        NextPin = energy.NextPin,
        Bias = energy.Bias,
        Accepted = energy.Accepted,
        Corrections = energy.Corrections,
        AcceptedAtPin = energy.AcceptedAtPin,
        Drift = energy.HasDrift ? energy.Drift : null,
    };

    private static Proto.Binning Encode(Binning binning) => new()
    {
        Block = RecordCodec.Encode(
            new Block(IsWarmup: false, binning.BlockIndex, binning.Bins) { Structure = binning.Structure }),
        Moves = binning.Sums.Moves,
        Accepted = binning.Sums.Accepted,
        Origin = binning.Sums.Origin,
        Sum = binning.Sums.Sum,
        SumOfSquares = binning.Sums.SumOfSquares,
        NsSum = binning.Sums.NsSum,
        NsSamples = binning.Sums.NsSamples,
    };

    private static Binning Decode(Proto.Binning binning) => new()
    {
        BlockIndex = binning.Block.Index,
        Bins = [.. RecordCodec.Decode(binning.Block).Bins],
        Structure = RecordCodec.Decode(binning.Block).Structure,
        Sums = new BinSums
        {
            Moves = binning.Moves,
            Accepted = binning.Accepted,
            Origin = binning.Origin,
            Sum = binning.Sum,
            SumOfSquares = binning.SumOfSquares,
            NsSum = binning.NsSum,
            NsSamples = binning.NsSamples,
        },
    };
}
