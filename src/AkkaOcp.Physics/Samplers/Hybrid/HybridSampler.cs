using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>
/// Runs the <see cref="HybridRule"/>. A leg is one trajectory, and any segment or swaps after it. It is prepared
/// step by step on a copy of the ions, so a chain that stops within one is saved at its start, and does it again.
/// </summary>
internal sealed class HybridSampler(
    ChainSettings settings, Recipe recipe, Cell cell, ChainCursor chain, IForceField field) : ISampler
{
    private readonly HybridMemory _own = (HybridMemory)chain.Sampler;
    private readonly HybridRule _rule = new(new Integrator(cell, field, Splitting.Of(recipe.Scheme)), cell.Ions.Count);
    private readonly List<(string Name, WeightedSamples Samples)> _taken = [];
    private IEnumerator<int>? _trajectory;
    private TrajectoryMeans _means;
    private Action<double, double>? _visit;
    private Exchanges? _exchanges;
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
        if (observable == Observable.Controls)
        {
            var sums = new ControlSums(cell, field, recipe.Controls, settings);
            Take(sums.SampleLength, u => sums.Of(u, _rule.Work.Crew, _rule.Work.Stop));
        }
        else if (observable == Observable.Species && field is not DirectForces)
        {
            // Most of their noise is in proportion to the ions' displacements, which average out along the way.
            var energies = new SpeciesEnergies(cell, field);
            Take(energies.SampleLength, _ => energies.Of(_rule.Work.Stop));
        }

        return _taken.Exists(x => x.Name == observable.Name);

        void Take(int length, Func<double, ReadOnlyMemory<double>> sample)
        {
            _taken.Add((observable.Name, new(length, sample, _rule, _own.Leverage)));
            _visit += _taken[^1].Samples.Visit;
        }
    }

    public void Check(Crew crew, CancellationToken stop)
    {
    }

    public bool Prepare(in RandomStream stream, long room, long wanted, Crew crew, CancellationToken stop)
    {
        // If a step is abandoned, the trajectory is lost with it.
        IEnumerator<int> trajectory = _trajectory ?? Leg(stream).GetEnumerator();
        (_trajectory, _rule.Work) = (null, (crew, stop));
        _rule.OnVisit = chain.Phase == ChainPhase.Measuring ? _visit : null;
        if (trajectory.MoveNext())
        {
            _trajectory = trajectory;
            return false;
        }

        Moves = _own.Grain(cell.Ions.Count);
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
        foreach (var (name, samples) in _rule.OnVisit is null ? [] : _taken)
            binning.Add(name, binning.Bins.Count, samples.Mean());
        _exchanges?.Record(binning);
        _segment?.Record(binning);
    }

    private IEnumerable<int> Leg(RandomStream stream)
    {
        double dt = _own.Step / Math.Sqrt(3 * cell.Strength);
        foreach (int step in _rule.Trajectory(stream, chain.Move, dt, _own.Steps))
            yield return step;
        _means = TrajectoryMeans.Of(_rule.States, _own.Leverage);
        if (IsTrapped)
            _rule.TakeLast();
        if (recipe.TunesFromAllStarts)
            _means = _means with { Acceptance = TrajectoryMeans.AcceptanceFromAll(_rule.States) };

        if (chain.Phase == ChainPhase.Measuring && recipe.Segments is { } segments)
            _segment ??= new Segment(settings, segments, _rule.Next);
        if (recipe.Swaps is { } swaps)
            _exchanges ??= new Exchanges(settings, swaps, _rule, field);
        foreach (int step in (_segment?.Run(chain.Move, _rule) ?? []).Concat(_exchanges?.Run(chain, dt) ?? []))
            yield return step;
    }
}
