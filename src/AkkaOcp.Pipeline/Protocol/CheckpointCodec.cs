using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;

namespace AkkaOcp.Pipeline.Protocol;

/// <summary>Maps a checkpoint, but for its positions, to and from checkpoint.proto.</summary>
internal static class CheckpointCodec
{
    public static Proto.Checkpoint Encode(ChainCheckpoint checkpoint)
    {
        ChainCursor cursor = checkpoint.Cursor;
        var message = new Proto.Checkpoint
        {
            Phase = (int)cursor.Phase,
            Level = cursor.Level,
            Move = cursor.Move,
            WarmupMoves = cursor.WarmupMoves,
            Warmup = Encode(cursor.Warmup),
            Binning = Encode(cursor.Binning),
            Lesson = RecordCodec.Encode(cursor.Lesson),
            Undo = { checkpoint.Undo.Select(undo => Encode(undo.Ion, undo.Position)) },
        };
        SamplerCodec.Encode(cursor.Sampler, message);
        return message;
    }

    public static ChainCheckpoint Decode(Proto.Checkpoint message, Configuration ions) => new(
        ions,
        new ChainCursor
        {
            Phase = (ChainPhase)message.Phase,
            Level = message.Level,
            Move = message.Move,
            WarmupMoves = message.WarmupMoves,
            Warmup = Decode(message.Warmup),
            Sampler = SamplerCodec.Decode(message),
            Binning = Decode(message.Binning),
            Lesson = RecordCodec.Decode(message.Lesson),
        },
        [.. message.Undo.Select(undo => (undo.Ion, new Position(undo.X, undo.Y, undo.Z)))]);

    private static Proto.Undo Encode(int ion, Position at) => new() { Ion = ion, X = at.X, Y = at.Y, Z = at.Z };

    private static Proto.Warmup Encode(Warmup warmup) =>
        new() { BinMoves = warmup.BinMoves, Trace = { warmup.Trace }, GaveUp = warmup.GaveUp };

    private static Warmup Decode(Proto.Warmup warmup) =>
        new() { BinMoves = warmup.BinMoves, Trace = [.. warmup.Trace], GaveUp = warmup.GaveUp };

    private static Proto.Binning Encode(Binning binning) => new()
    {
        Block = RecordCodec.Encode(
            new Block(IsWarmup: false, binning.BlockIndex, binning.Bins) { Tallies = [.. binning.Tallies] }),
        Moves = binning.Sums.Moves,
        Accepted = binning.Sums.Accepted,
        Origin = binning.Sums.Origin,
        Sum = binning.Sums.Sum,
        SumOfSquares = binning.Sums.SumOfSquares,
    };

    private static Binning Decode(Proto.Binning message)
    {
        Block block = RecordCodec.Decode(message.Block);
        var binning = new Binning
        {
            BlockIndex = block.Index,
            Bins = [.. block.Bins],
            Tallies = [.. block.Tallies],
            Sums = new BinSums
            {
                Moves = message.Moves,
                Accepted = message.Accepted,
                Origin = message.Origin,
                Sum = message.Sum,
                SumOfSquares = message.SumOfSquares,
            },
        };
        if (message.NsSamples > 0)
            binning.Add(Observable.IonsInSphere.Name, block.Bins.Count, [message.NsSum, message.NsSamples]);
        return binning;
    }
}
