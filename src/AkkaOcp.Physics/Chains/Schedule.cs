using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Samplers;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Physics.Chains;

/// <summary>
/// Takes a chain through tiling, warm-up and measuring. Everything happens at move numbers that follow from the
/// settings and the state, never by the clock, and legs are cut at those that change what a sampler does.
/// </summary>
internal sealed class Schedule
{
    private readonly ChainSettings _settings;
    private readonly SamplingMethod _method;

    public Schedule(ChainSettings settings, ChainState state)
    {
        (_settings, State) = (settings, state);
        _method = SamplingMethod.Of(settings with { Sampler = state.Method });
        SkipEmptyWarmup();
    }

    public ChainState State { get; }

    public RandomStream Stream => new(
        _settings,
        IsMeasuring ? Purpose.MeasuredMoves : IsLeadingIn ? Purpose.LeadIn : Purpose.WarmupMoves,
        State.Level);

    public bool IsMeasuring => State.Phase == ChainPhase.Measuring;

    /// <summary>Whether the moves in one cell of the start are done.</summary>
    public bool IsStageOver => State.Phase == ChainPhase.Tiling && State.Move == FixedLength;

    /// <summary>Moves until the next tuning, end of a block or end of a phase.</summary>
    public long MovesToNextEvent => IsMeasuring
        ? BlockMoves - State.Move % BlockMoves
        : Math.Min(State.Warmup.BinMoves - State.Binning.Sums.Moves, (FixedLength ?? long.MaxValue) - State.Move);

    /// <summary>The quarter of its block that the next measured move lies in.</summary>
    public int Quarter => (int)(4 * (Int128)(State.Move % BlockMoves) / BlockMoves);

    private bool IsLeadingIn => State is { Phase: ChainPhase.Tiling, Level: 0 };

    private long Grain => State.Sampler.Grain(_settings.N);

    private long BlockMoves => RoundUp(_settings.BlockMoves, Grain);

    private Box Box => new(Tiling.Ions(_settings.N, State.Level));

    /// <summary>The length of this cell's discarded moves, or null if it is found as they go.</summary>
    private long? FixedLength => State.Level > 0 ? Tiling.Moves(_settings, State.Level)
        : IsLeadingIn ? _method.LeadInMoves
        : _settings.WarmupMoves;

    /// <summary>Whether a multiple of the interval is among so many move numbers from the first on.</summary>
    public static bool Covers(long first, long moves, long interval) =>
        (first + interval - 1) / interval * interval < first + moves;

    /// <summary>The least multiple of the grain that holds so many moves, as far as a long holds it.</summary>
    public static long RoundUp(long moves, long grain) =>
        moves > long.MaxValue - grain ? moves : (moves + grain - 1) / grain * grain;

    public static ChainState Begin(ChainSettings settings)
    {
        int level = Tiling.Levels(settings);
        var box = new Box(Tiling.Ions(settings.N, level));
        var method = SamplingMethod.Of(settings);
        bool starts = level > 0 || method.LeadInMoves > 0;
        return new ChainState
        {
            Engine = method.Engine,
            Method = method.Kind,
            Phase = starts ? ChainPhase.Tiling : ChainPhase.Warmup,
            Level = level,
            Warmup = Warmup.Begin(box),
            Sampler = starts ? MetropolisState.Begin(settings, box, null) : method.Begin(null),
        };
    }

    /// <summary>Goes on to the next larger cell, or from the last moves of the start to the warm-up.</summary>
    public void EndStage()
    {
        State.Level = Math.Max(0, State.Level - 1);
        State.Warmup = Warmup.Begin(Box);
        State.Sampler = State.Level > 0
            ? MetropolisState.Begin(_settings, Box, (MetropolisState)State.Sampler)
            : _method.Begin(State.Sampler);
        Enter(State.Level > 0 ? ChainPhase.Tiling : ChainPhase.Warmup);
        SkipEmptyWarmup();
    }

    /// <summary>Takes in the leg that a sampler has made, and adds the blocks that it closes.</summary>
    public void Record(ISampler leg, List<Block> blocks)
    {
        State.Move += leg.Moves;
        if (IsMeasuring)
            RecordMeasured(leg, blocks);
        else
            RecordDiscarded(leg, blocks);
    }

    public ChainSummary Summarise(string? checksum) => State.Sampler.Describe(
        new()
        {
            Phase = State.Phase,
            Engine = State.Engine,
            Sampler = State.Method,
            WarmupMoves = State.Phase == ChainPhase.Warmup ? State.Move : State.WarmupMoves,
            WarmupGaveUp = State.Warmup.GaveUp,
            Moves = IsMeasuring ? State.Move : 0,
            OpenBlock = State.Phase == ChainPhase.Tiling ? null : State.Binning.Peek(!IsMeasuring, _settings.N),
            Checksum = checksum,
        },
        Box);

    private void RecordMeasured(ISampler leg, List<Block> blocks)
    {
        Binning binning = State.Binning;
        for (long start = 0, end; start < leg.Moves; start = end)
        {
            long length = binning.MeasuredBinMoves(BlockMoves, Grain);
            end = Math.Min(leg.Moves, start + length - binning.Sums.Moves);
            leg.Record(start, end, binning);
            if (binning.Sums.Moves == length)
                binning.CloseBin(_settings.N);
        }

        if (State.Move % BlockMoves == 0)
            blocks.Add(binning.CloseBlock(isWarmup: false));
    }

    private void RecordDiscarded(ISampler leg, List<Block> blocks)
    {
        Binning binning = State.Binning;
        leg.Record(0, leg.Moves, binning);
        bool whole = binning.Sums.Moves >= State.Warmup.BinMoves, ends = State.Move >= FixedLength;
        if (!whole && !ends)
            return;

        Bin bin = binning.CloseBin(Box.N);
        if (whole)
        {
            State.Sampler.Tune(bin, State.Warmup.Trace.Length, _settings);
            State.Warmup.Learn(bin);
        }

        if (State.Phase == ChainPhase.Tiling)
        {
            binning.Clear();
            return;
        }

        ends |= FixedLength is null && State.Warmup.Ends(State.Move, _method.LeastWarmupMoves);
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
        State.Sampler.Freeze(_settings);
        Enter(ChainPhase.Measuring);
    }

    private void Enter(ChainPhase phase) => (State.Phase, State.Move, State.Binning) = (phase, 0, new Binning());
}
