using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Samplers;
using AkkaOcp.Physics.Samplers.Hybrid;

namespace AkkaOcp.Physics.Chains;

/// <summary>
/// Runs a <see cref="PilotPlan"/>, between a chain's warm-up and its first measured move. Only its
/// <see cref="Lesson"/> is saved: a chain that stops before that runs it again, to the same bits.
/// </summary>
internal sealed class Pilot
{
    private readonly PilotPlan _plan;
    private readonly Chain _chain;
    private readonly HybridMemory? _trajectories;
    private readonly long _moves;
    private readonly List<Block> _blocks = [];

    /// <param name="settings">The large chain.</param>
    /// <param name="plan">Its pilot.</param>
    /// <param name="tuned">What its warm-up has tuned. The pilot's trajectories take the same steps.</param>
    public Pilot(ChainSettings settings, PilotPlan plan, SamplerMemory tuned)
    {
        _plan = plan;
        _trajectories = tuned is HybridMemory own ? own with { Leverage = Math.Sqrt((double)settings.N / plan.N) }
            : null;
        long interval = _trajectories?.Grain(plan.N) ?? plan.Recipe.ControlInterval;
        _moves = interval * plan.Samples;

        // Blocks this short give each sample a bin of its own.
        _chain = Chain.Begin(
            PilotPlan.SettingsFor(settings, plan.N) with { BlockMoves = 32 * interval }, plan.Recipe, null);
    }

    /// <summary>Does the next piece of work, and gives the lesson once there is no more.</summary>
    public Lesson? Step(Crew crew, CancellationToken stop)
    {
        bool wasWarm = _chain.IsMeasuring;
        _blocks.AddRange(_chain.Advance(wasWarm ? _moves : 0, TimeSpan.Zero, crew, stop));
        if (!wasWarm && _chain.IsMeasuring && _trajectories is not null)
            _chain.Adopt(_trajectories);
        if (!wasWarm || !_chain.HasArrived)
            return null;

        IEnumerable<Block> all = _chain.Summary.OpenBlock is { } open ? _blocks.Append(open) : _blocks;
        return Lesson.From(SampledBin.Of(all.Where(block => !block.IsWarmup)), _plan.N, _trajectories is not null);
    }
}
