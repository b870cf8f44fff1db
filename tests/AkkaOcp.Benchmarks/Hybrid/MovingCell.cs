using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Samplers.Hybrid;

namespace AkkaOcp.Benchmarks.Hybrid;

/// <summary>A cell that is moved by short trajectories, with a force field of the caller's choice.</summary>
internal sealed class MovingCell
{
    private readonly HybridRule _rule;
    private readonly RandomStream _stream;
    private readonly double _dt;
    private long _move;

    public MovingCell(ChainSettings settings, ForceLayout? layout, VectorWidth width)
    {
        var start = Chain.Start(settings with { Engine = EngineKind.Auto, WarmupMoves = 30L * settings.N });
        start.Advance(0);
        Cell = new Cell(start.Checkpoint().Ions, settings.Gamma, settings.Plasma, width);
        Field = ForceLayout.Field(layout, Cell);
        _rule = new HybridRule(new Integrator(Cell, Field), settings.N) { Work = (new Crew(), default) };
        _stream = new RandomStream(settings, Purpose.MeasuredMoves);
        _dt = 0.8 * HybridMemory.Begin(settings).Step / Math.Sqrt(3 * settings.Strength);
    }

    public Cell Cell { get; }

    public IForceField Field { get; }

    /// <returns>The moves made.</returns>
    public long Advance(int steps)
    {
        _ = _rule.Trajectory(_stream, _move, _dt, steps).Count();
        _rule.Next.CopyTo(Cell.Ions);
        _move += HybridRule.Moves(Cell.Ions.Count, steps);
        return HybridRule.Moves(Cell.Ions.Count, steps);
    }
}
