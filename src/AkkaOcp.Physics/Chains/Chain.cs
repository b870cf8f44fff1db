using System.Diagnostics;
using AkkaOcp.Physics.Engines;
using AkkaOcp.Physics.Sampling;
using AkkaOcp.Physics.Simd;
using AkkaOcp.Physics.Starts;
using AkkaOcp.Physics.Structure;

namespace AkkaOcp.Physics.Chains;

/// <summary>
/// A Metropolis chain of the one-component plasma. Its results depend on its settings alone: not on how the work is
/// cut into calls, who helps with it, or when it is saved and resumed. One thread at a time may use it.
/// </summary>
public sealed class Chain
{
    private readonly EngineBuilder _buildEngine;
    private readonly VectorWidth _width;
    private Configuration _ions;
    private Schedule _schedule;
    private Workbench? _bench;
    private StructureSampler? _sampler;
    private (ChainState State, (int Ion, Position Position)[] Undo)? _beforeShortBatch;
    private bool _arrived;

    private Chain(
        ChainSettings settings, Configuration ions, ChainState state, EngineBuilder engine, VectorWidth width)
    {
        (Settings, _ions, _buildEngine, _width) = (settings, ions, engine, width);
        _schedule = new Schedule(settings, state);
    }

    /// <summary>What fixes the chain.</summary>
    public ChainSettings Settings { get; }

    /// <summary>Where the chain stands.</summary>
    public ChainSummary Summary => _schedule.Summarise(_arrived ? _ions.Checksum() : null);

    /// <summary>Whether the measured moves from here on also sample g(r) and S(k). It changes no move.</summary>
    internal bool MeasuresStructure { get; set; }

    private ChainState State => _schedule.State;

    /// <summary>A chain before its first move.</summary>
    /// <param name="settings">What fixes the chain.</param>
    /// <param name="given">The starting positions, for <see cref="StartKind.Given"/> only.</param>
    /// <exception cref="ArgumentException">The settings have a <see cref="ChainSettings.Problem"/>.</exception>
    public static Chain Start(ChainSettings settings, Configuration? given = null) =>
        Start(settings, given, EngineFactory.Build, Processor.Width);

    /// <summary>Goes on from a checkpoint of a chain with these settings. The checkpoint is left as it is.</summary>
    public static Chain Resume(ChainSettings settings, ChainCheckpoint checkpoint)
    {
        ArgumentNullException.ThrowIfNull(settings);
        ArgumentNullException.ThrowIfNull(checkpoint);
        if (checkpoint.Ions.Count != Tiling.Ions(settings.N, checkpoint.State.Level))
            throw new ArgumentException("The checkpoint is of a chain with another N.", nameof(checkpoint));
        var chain = new Chain(settings, checkpoint.Ions.Copy(), checkpoint.State, EngineFactory.Build, Processor.Width);
        chain.Rewind(checkpoint.State, checkpoint.Undo);
        return chain;
    }

    /// <summary>Finishes the warm-up, and runs until <paramref name="moves"/> moves are measured in all.</summary>
    /// <returns>The blocks closed on the way. A short last one is in <see cref="ChainSummary.OpenBlock"/>.</returns>
    public IReadOnlyList<Block> Advance(long moves) => Advance(moves, TimeSpan.MaxValue, null, CancellationToken.None);

    /// <summary>Runs toward <paramref name="moves"/> measured moves in all, for a limited time.</summary>
    /// <param name="moves">The length to reach. <see cref="ChainSummary.Checksum"/> is set once it is reached.</param>
    /// <param name="stretch">Returns after the first batch that ends later than this.</param>
    /// <param name="crew">Threads that help, if any.</param>
    /// <param name="stop">Makes it return soon, even from a long energy sum.</param>
    /// <returns>The blocks closed on the way.</returns>
    public IReadOnlyList<Block> Advance(long moves, TimeSpan stretch, Crew? crew, CancellationToken stop)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(moves);
        if (_beforeShortBatch is var (state, undo) && moves > State.Move)
            Rewind(state, undo);

        var blocks = new List<Block>();
        long began = Stopwatch.GetTimestamp();
        crew ??= new Crew();
        _arrived = false;
        try
        {
            do
                Step(moves, blocks, crew, stop);
            while (!_arrived && Stopwatch.GetElapsedTime(began) < stretch);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // An abandoned sum has changed nothing, and is done again next time.
        }

        return blocks;
    }

    /// <summary>An independent copy of the chain as it stands.</summary>
    public ChainCheckpoint Checkpoint() =>
        new(_ions.Copy(), (_beforeShortBatch?.State ?? State).Copy(), _beforeShortBatch?.Undo ?? []);

    internal static Chain Start(ChainSettings settings, Configuration? given, EngineBuilder engine, VectorWidth width)
    {
        ArgumentNullException.ThrowIfNull(settings);
        if (settings.Problem() is { } problem)
            throw new ArgumentException(problem, nameof(settings));
        return new Chain(settings, StartingConfiguration.Of(settings, given), Schedule.Begin(settings), engine, width);
    }

    // Does the one thing that is due: a doubling, a pin of the energy, or a batch of moves.
    private void Step(long target, List<Block> blocks, Crew crew, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        if (_schedule.IsDoublingDue)
        {
            _ions = Tiling.Double(_ions, Settings, State.Level - 1);
            _schedule.EnterLargerCell();
            _bench = null;
            return;
        }

        bool measuring = State.Phase == ChainPhase.Measuring;
        if (_schedule.IsPinDue)
        {
            double energy = Bench().Engine.Energy(crew, stop) * Settings.Gamma * Settings.N;
            if (!double.IsFinite(energy))
                throw new InvalidOperationException("The energy is not finite: two ions stand on one spot.");
            State.Energy.Pin(energy, State.Move, measuring, Settings);
        }
        else if (!measuring || State.Move < target)
        {
            RunBatch(measuring ? target - State.Move : long.MaxValue, blocks, crew, stop);
        }

        _arrived = measuring && State.Move >= target && !_schedule.IsPinDue;
    }

    private void RunBatch(long movesLeft, List<Block> blocks, Crew crew, CancellationToken stop)
    {
        var (cell, engine, batch) = Bench();
        long whole = Math.Min(engine.BatchMoves, _schedule.MovesToNextEvent);
        batch.Draw(_schedule.Stream, State.Move, (int)Math.Min(whole, movesLeft), _ions.Count, State.Warmup.Step, crew);
        if (movesLeft < whole)
            _beforeShortBatch = (State.Copy(), Homes(batch));

        if (MeasuresStructure && State.Phase == ChainPhase.Measuring
            && batch.Covers(StructureSampler.Interval(Settings.N)))
        {
            _sampler ??= new StructureSampler(Settings, _width);
            State.Binning.Structure = _sampler.Sample(_ions, State.Move, crew, stop).AddTo(State.Binning.Structure);
        }

        // N_s costs as much as a direct move, so only some moves' ions are counted.
        if (batch.Covers(128 + _ions.Count / 16))
        {
            State.Binning.Sums.NsSum += cell.Sums.CountInSphere(_ions, _ions[batch.Moves[0].Ion]);
            State.Binning.Sums.NsSamples++;
        }

        engine.Run(batch, crew);
        _schedule.Record(batch, blocks);
    }

    private (int, Position)[] Homes(Batch batch) =>
        [.. batch.Moves.Take(batch.Count).Select(move => (move.Ion, _ions[move.Ion]))];

    private void Rewind(ChainState state, IEnumerable<(int Ion, Position Position)> undo)
    {
        foreach (var (ion, position) in undo)
            _ions[ion] = position;
        (_schedule, _bench, _beforeShortBatch) = (new Schedule(Settings, state.Copy()), null, null);
    }

    private Workbench Bench()
    {
        if (_bench is null)
        {
            // Engines make the same moves, so the small cells of a tiled start take whichever is faster.
            EngineKind kind = State.Level == 0
                ? State.Engine
                : EngineFactory.Resolve(Settings with { N = _ions.Count, Engine = EngineKind.Auto });
            var cell = new Cell(_ions, Settings.Gamma, Settings.Potential, _width);
            IEngine engine = _buildEngine(kind, cell, State.Guard);
            _bench = new Workbench(cell, engine, new Batch(engine.BatchMoves));
        }

        return _bench;
    }

    /// <summary>What is rebuilt from the positions, and never saved.</summary>
    private sealed record Workbench(Cell Cell, IEngine Engine, Batch Batch);
}
