using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Benchmarks;

/// <summary>
/// An engine making moves, without the total energy, which no direct sum can afford at the largest N.
/// </summary>
internal sealed class MoveLoop
{
    private readonly IEngine _engine;
    private readonly Batch _batch;
    private readonly RandomStream _stream;
    private readonly int _n;
    private readonly uint _step;
    private long _move;

    public MoveLoop(ChainSettings settings, Configuration ions, VectorWidth width, EngineBuilder? build = null)
    {
        var cell = new Cell(ions.Copy(), settings.Gamma, settings.Plasma, width);
        _engine = (build ?? EngineFactory.Build)(CostModel.Current.Moves.Choose(settings), cell, new Guard());
        _batch = new Batch(_engine.BatchMoves);
        _stream = new RandomStream(settings, Purpose.MeasuredMoves);
        (_n, _step) = (settings.N, MetropolisMemory.Begin(settings, cell.Box, null).Step);
    }

    public Crew Crew { get; } = new();

    public int BatchMoves => _engine.BatchMoves;

    /// <summary>Positions after a tiled start and a little warm-up.</summary>
    public static Configuration Equilibrium(ChainSettings settings)
    {
        var chain = Chain.Start(settings with
        {
            Engine = EngineKind.Auto,
            Start = StartKind.Tiled,
            WarmupMoves = Math.Min(10L * settings.N, 200_000),
        });
        chain.Advance(0);
        return chain.Checkpoint().Ions;
    }

    public void Run(int moves)
    {
        for (long end = _move + moves; _move < end; _move += _batch.Count)
        {
            _batch.Draw(_stream, _move, (int)Math.Min(BatchMoves, end - _move), _n, _step, Crew);
            _engine.Run(_batch, Crew);
        }
    }
}
