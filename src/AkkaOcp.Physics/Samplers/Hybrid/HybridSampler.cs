using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>
/// Runs the <see cref="HybridRule"/>. A leg is one trajectory, and any <see cref="Segment"/> after it. It is prepared
/// step by step on a copy of the ions, so a chain that stops within one is saved at its start, and does it again.
/// </summary>
internal sealed class HybridSampler(
    ChainSettings settings, Recipe recipe, Cell cell, ChainCursor chain, IForceField field) : ISampler
{
    private readonly HybridMemory _own = (HybridMemory)chain.Sampler;
    private readonly HybridRule _rule = new(new Integrator(cell, field, Splitting.Of(recipe.Scheme)), cell.Ions.Count);
    private IEnumerator<int>? _trajectory;
    private TrajectoryMeans _means;
    private WeightedControls? _controls;
    private Segment? _segment;

    public long Moves { get; private set; }

    /// <summary>A trajectory is never cut short.</summary>
    public (int Ion, Position Position)[]? Undo => null;

    /// <summary>Each state's energy is summed afresh, so nothing can drift.</summary>
    public bool IsCheckDue => false;

    /// <summary>
    /// On a perfect lattice all ions' terms are rounded alike, so a mesh's U can be too low by 4e-7 NΓ. No state nearby
    /// is then accepted, however short the step, and the warm-up must be helped off it.
    /// </summary>
    private bool IsTrapped => chain.Phase == ChainPhase.Warmup && _means.Acceptance < 0.05
        && @field is not DirectForces && StartingConfiguration.LatticeOf(settings) is not null
        && (chain.Move == 0 || _own.Step < TypicalHybrid.Step(settings) / 2)
        && Math.Abs(_rule.States[^1].U + _rule.States[^1].K - _rule.States[0].U - _rule.States[0].K)
            < 1e-5 * settings.N * settings.Gamma;

    public bool Takes(Observable observable)
    {
        if (observable != Observable.Controls)
            return false;
        _controls =
            new WeightedControls(new ControlSums(cell, recipe.Controls, settings), field.Ions, _rule, _own.Leverage);
        return true;
    }

    public void Check(Crew crew, CancellationToken stop)
    {
    }

    public bool Prepare(in RandomStream stream, long room, long wanted, Crew crew, CancellationToken stop)
    {
        // If a step is abandoned, the trajectory is lost with it.
        IEnumerator<int> trajectory = _trajectory ?? Leg(stream).GetEnumerator();
        (_trajectory, _rule.Work) = (null, (crew, stop));
        _rule.OnVisit = chain.Phase == ChainPhase.Measuring ? _controls?.Visit : null;
        if (trajectory.MoveNext())
        {
            _trajectory = trajectory;
            return false;
        }

        (_means, Moves) = (TrajectoryMeans.Of(_rule.States, _own.Leverage), _own.Grain(cell.Ions.Count));
        if (IsTrapped)
            _rule.TakeLast();
        return true;
    }

    public void Make(Crew crew) => _rule.Next.CopyTo(cell.Ions);

    public void Record(long start, long end, Binning binning)
    {
        ref BinSums bin = ref binning.Sums;
        if (bin.Moves == 0)
            bin.Origin = _means.U;
        double offset = _means.U - bin.Origin;
        bin.Moves += Moves;
        bin.Accepted += (long)Math.Round(Moves * _means.Acceptance);
        bin.Sum += Moves * offset;
        bin.SumOfSquares += Moves * (_means.Variance + offset * offset);
        binning.Add(Observable.KineticName, binning.Bins.Count, [Moves * (_means.K / cell.Ions.Count - 1.5)]);
        if (_rule.OnVisit is not null)
            binning.Add(Observable.Controls.Name, binning.Bins.Count, _controls!.Mean());
        _segment?.Record(binning);
    }

    private IEnumerable<int> Leg(RandomStream stream)
    {
        if (chain.Phase == ChainPhase.Measuring && recipe.Segments is { } plan)
            _segment ??= new Segment(settings, plan, _rule.Next);
        return _rule.Trajectory(stream, chain.Move, _own.Step / Math.Sqrt(3 * cell.Strength), _own.Steps)
            .Concat(_segment?.Run(chain.Move, _rule) ?? []);
    }
}
