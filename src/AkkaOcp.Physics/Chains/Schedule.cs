using AkkaOcp.Physics.Engines;
using AkkaOcp.Physics.Sampling;
using AkkaOcp.Physics.Starts;

namespace AkkaOcp.Physics.Chains;

/// <summary>
/// Takes a chain through tiling, warm-up and measuring. Everything happens at move numbers that follow from the
/// settings and the state, never by the clock, and batches are cut at those that change what an engine does.
/// </summary>
internal sealed class Schedule
{
    private readonly ChainSettings _settings;

    public Schedule(ChainSettings settings, ChainState state)
    {
        (_settings, State) = (settings, state);
        SkipEmptyWarmup();
    }

    public ChainState State { get; }

    public RandomStream Stream =>
        new(_settings, IsMeasuring ? Purpose.MeasuredMoves : Purpose.WarmupMoves, State.Level);

    public bool IsDoublingDue => State.Phase == ChainPhase.Tiling && State.Move == FixedLength;

    /// <summary>The small cells of a tiled start need no energy.</summary>
    public bool IsPinDue => State.Phase != ChainPhase.Tiling && State.Move == State.Energy.NextPin;

    /// <summary>Moves until the next pin, change of step, end of a block or end of a phase.</summary>
    public long MovesToNextEvent => Math.Min(
        State.Phase == ChainPhase.Tiling ? long.MaxValue : State.Energy.NextPin - State.Move,
        IsMeasuring
            ? _settings.BlockMoves - State.Move % _settings.BlockMoves
            : Math.Min(State.Warmup.BinMoves - State.Binning.Sums.Moves, (FixedLength ?? long.MaxValue) - State.Move));

    private bool IsMeasuring => State.Phase == ChainPhase.Measuring;

    private Box Box => new(Tiling.Ions(_settings.N, State.Level));

    /// <summary>The length of this cell's discarded moves, or null if it is found as they go.</summary>
    private long? FixedLength => State.Level > 0 ? Tiling.Moves(_settings, State.Level) : _settings.WarmupMoves;

    public static ChainState Begin(ChainSettings settings)
    {
        int level = Tiling.Levels(settings);
        return new ChainState
        {
            Engine = EngineFactory.Resolve(settings),
            Phase = level > 0 ? ChainPhase.Tiling : ChainPhase.Warmup,
            Level = level,
            Warmup = Warmup.Begin(settings.Gamma, new Box(Tiling.Ions(settings.N, level)), null),
        };
    }

    public void EnterLargerCell()
    {
        State.Level--;
        State.Warmup = Warmup.Begin(_settings.Gamma, Box, State.Warmup);
        State.Guard = new Guard();
        Enter(State.Level > 0 ? ChainPhase.Tiling : ChainPhase.Warmup);
        SkipEmptyWarmup();
    }

    /// <summary>Takes in a decided batch, and adds the blocks that it closes.</summary>
    public void Record(Batch batch, List<Block> blocks)
    {
        State.Move += batch.Count;
        if (IsMeasuring)
            RecordMeasured(batch, blocks);
        else
            RecordDiscarded(batch, blocks);
    }

    public ChainSummary Summarise(string? checksum) => new()
    {
        Phase = State.Phase,
        Engine = State.Engine,
        WarmupMoves = State.Phase == ChainPhase.Warmup ? State.Move : State.WarmupMoves,
        WarmupGaveUp = State.Warmup.GaveUp,
        Moves = IsMeasuring ? State.Move : 0,
        OpenBlock = State.Phase == ChainPhase.Tiling ? null : State.Binning.Peek(!IsMeasuring, _settings.N),
        Step = State.Warmup.Step / Position.Side * Box.Side,
        Drift = State.Energy.Drift,
        Guard = State.Guard.Report,
        Checksum = checksum,
    };

    private void RecordMeasured(Batch batch, List<Block> blocks)
    {
        Binning binning = State.Binning;
        for (int start = 0, end; start < batch.Count; start = end)
        {
            long length = binning.MeasuredBinMoves(_settings.BlockMoves);
            end = (int)Math.Min(batch.Count, start + length - binning.Sums.Moves);
            State.Energy.Follow(batch, start, end, ref binning.Sums);
            if (binning.Sums.Moves == length)
                binning.CloseBin(_settings.N);
        }

        if (State.Move % _settings.BlockMoves == 0)
            blocks.Add(binning.CloseBlock(isWarmup: false));
    }

    private void RecordDiscarded(Batch batch, List<Block> blocks)
    {
        Binning binning = State.Binning;
        State.Energy.Follow(batch, 0, batch.Count, ref binning.Sums);
        bool whole = binning.Sums.Moves == State.Warmup.BinMoves, ends = State.Move == FixedLength;
        if (!whole && !ends)
            return;

        Bin bin = binning.CloseBin(Box.N);
        if (whole)
            State.Warmup.Learn(bin, _settings.Acceptance);
        if (State.Phase == ChainPhase.Tiling)
        {
            binning.Bins.Clear();
            return;
        }

        ends |= FixedLength is null && State.Warmup.Ends(State.Move, _settings);
        if (ends || binning.Bins.Count == Binning.WarmupBins)
            blocks.Add(binning.CloseBlock(isWarmup: true));
        if (ends)
            BeginMeasuring();
    }

    private void SkipEmptyWarmup()
    {
        if (State.Phase == ChainPhase.Warmup && _settings.WarmupMoves == 0)
            BeginMeasuring();
    }

    private void BeginMeasuring()
    {
        State.WarmupMoves = State.Move;
        State.Warmup.Trace = [];
        Enter(ChainPhase.Measuring);
    }

    private void Enter(ChainPhase phase) =>
        (State.Phase, State.Move, State.Energy, State.Binning) = (phase, 0, new RunningEnergy(), new Binning());
}
