using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Physics.Chains;

/// <summary>
/// Takes a chain through tiling, warm-up and measuring. Everything happens at move numbers that follow from the
/// settings and the cursor, never by the clock, and legs are cut at those that change what a sampler does.
/// </summary>
internal sealed class Schedule
{
    private readonly ChainSettings _settings;
    private readonly SamplingMethod _method;
    private readonly Recipe _recipe;

    public Schedule(ChainSettings settings, Recipe recipe, ChainCursor cursor)
    {
        (_settings, _recipe, Cursor) = (settings, recipe, cursor);
        _method = SamplingMethod.Of(settings, recipe);
        SkipEmptyWarmup();
    }

    public ChainCursor Cursor { get; }

    public RandomStream Stream => new(
        _settings,
        IsMeasuring ? Purpose.MeasuredMoves : IsLeadingIn ? Purpose.LeadIn : Purpose.WarmupMoves,
        Cursor.Level);

    public bool IsMeasuring => Cursor.Phase == ChainPhase.Measuring;

    /// <summary>Whether the moves in one cell of the start are done.</summary>
    public bool IsStageOver => Cursor.IsStarting && Cursor.Move == FixedLength;

    /// <summary>Moves until the next tuning, end of a block or end of a phase.</summary>
    public long MovesToNextEvent => IsMeasuring
        ? BlockMoves - Cursor.Move % BlockMoves
        : Math.Min(Cursor.Warmup.BinMoves - Cursor.Binning.Sums.Moves, (FixedLength ?? long.MaxValue) - Cursor.Move);

    /// <summary>The quarter of its block that the next measured move lies in.</summary>
    public int Quarter => (int)(4 * (Int128)(Cursor.Move % BlockMoves) / BlockMoves);

    private bool IsLeadingIn => Cursor is { IsStarting: true, Level: 0 };

    private long Grain => Cursor.Sampler.Grain(_settings.N);

    private long BlockMoves => RoundUp(_settings.BlockMoves, Grain);

    private Box Box => new(Tiling.Ions(_settings.N, Cursor.Level));

    /// <summary>The length of this cell's discarded moves, or null if it is found as they go.</summary>
    private long? FixedLength => Cursor.Level > 0 ? Tiling.Moves(_settings, _recipe, Cursor.Level)
        : IsLeadingIn ? _method.LeadInMoves
        : _settings.WarmupMoves ?? _recipe.WarmupMoves;

    /// <summary>Whether a multiple of the interval is among so many move numbers from the first on.</summary>
    public static bool Covers(long first, long moves, long interval) =>
        (first + interval - 1) / interval * interval < first + moves;

    /// <summary>The least multiple of the grain that holds so many moves, as far as a long holds it.</summary>
    public static long RoundUp(long moves, long grain) =>
        moves > long.MaxValue - grain ? moves : (moves + grain - 1) / grain * grain;

    public static ChainCursor Begin(ChainSettings settings, Recipe recipe)
    {
        int level = recipe.Levels;
        var box = new Box(Tiling.Ions(settings.N, level));
        var method = SamplingMethod.Of(settings, recipe);
        bool starts = level > 0 || method.LeadInMoves > 0;
        return new ChainCursor
        {
            Phase = starts ? ChainPhase.Tiling : ChainPhase.Warmup,
            Level = level,
            Warmup = Warmup.Begin(box),
            Sampler = starts ? MetropolisMemory.Begin(settings, box, null) : method.Begin(null),
        };
    }

    /// <summary>Goes on to the next larger cell, or from the last moves of the start to the warm-up.</summary>
    public void EndStage()
    {
        Cursor.Level = Math.Max(0, Cursor.Level - 1);
        Cursor.Warmup = Warmup.Begin(Box);
        Cursor.Sampler = Cursor.Level > 0
            ? MetropolisMemory.Begin(_settings, Box, (MetropolisMemory)Cursor.Sampler)
            : _method.Begin(Cursor.Sampler);
        Enter(Cursor.Level > 0 ? ChainPhase.Tiling : ChainPhase.Warmup);
        SkipEmptyWarmup();
    }

    /// <summary>Takes in the leg that a sampler has made, and adds the blocks that it closes.</summary>
    public void Record(ISampler leg, List<Block> blocks)
    {
        Cursor.Move += leg.Moves;
        if (IsMeasuring)
            RecordMeasured(leg, blocks);
        else
            RecordDiscarded(leg, blocks);
    }

    public ChainSummary Summarise(string? checksum) => Cursor.Sampler.Describe(
        new()
        {
            Phase = Cursor.Phase,
            Engine = _recipe.Engine,
            Sampler = _recipe.Sampler,
            WarmupMoves = Cursor.Phase == ChainPhase.Warmup ? Cursor.Move : Cursor.WarmupMoves,
            WarmupGaveUp = Cursor.Warmup.GaveUp,
            Moves = IsMeasuring ? Cursor.Move : 0,
            OpenBlock = Cursor.IsStarting ? null : Cursor.Binning.Peek(!IsMeasuring, _settings.N),
            Checksum = checksum,
            Lesson = Cursor.Lesson,
        },
        Box);

    private void RecordMeasured(ISampler leg, List<Block> blocks)
    {
        Binning binning = Cursor.Binning;
        for (long start = 0, end; start < leg.Moves; start = end)
        {
            long length = binning.MeasuredBinMoves(BlockMoves, Grain);
            end = Math.Min(leg.Moves, start + length - binning.Sums.Moves);
            leg.Record(start, end, binning);
            if (binning.Sums.Moves == length)
                binning.CloseBin(_settings.N);
        }

        if (Cursor.Move % BlockMoves == 0)
            blocks.Add(binning.CloseBlock(isWarmup: false));
    }

    private void RecordDiscarded(ISampler leg, List<Block> blocks)
    {
        Binning binning = Cursor.Binning;
        leg.Record(0, leg.Moves, binning);
        bool whole = binning.Sums.Moves >= Cursor.Warmup.BinMoves, ends = Cursor.Move >= FixedLength;
        if (!whole && !ends)
            return;

        Bin bin = binning.CloseBin(Box.N);
        if (whole)
        {
            Cursor.Sampler.Tune(bin, Cursor.Warmup.Trace.Length, _settings, _recipe);
            Cursor.Warmup.Learn(bin);
        }

        if (Cursor.IsStarting)
        {
            binning.Clear();
            return;
        }

        ends |= FixedLength is null
            && Cursor.Warmup.Ends(Cursor.Move, _method.LeastWarmupMoves, _method.MostWarmupMoves);
        if (ends || binning.Bins.Count == Binning.WarmupBins)
            blocks.Add(binning.CloseBlock(isWarmup: true));
        if (ends)
            BeginMeasuring();
    }

    private void SkipEmptyWarmup()
    {
        if (Cursor.Phase == ChainPhase.Warmup && _settings.WarmupMoves == 0)
            BeginMeasuring();
    }

    private void BeginMeasuring()
    {
        Cursor.WarmupMoves = Cursor.Move;
        Cursor.Warmup.Trace = [];
        Cursor.Sampler.Freeze(_settings, _recipe);
        Enter(ChainPhase.Measuring);
    }

    private void Enter(ChainPhase phase) => (Cursor.Phase, Cursor.Move, Cursor.Binning) = (phase, 0, new Binning());
}
