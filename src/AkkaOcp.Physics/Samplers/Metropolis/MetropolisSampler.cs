using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>Runs the <see cref="MetropolisRule"/> in batches, and follows the energy through them.</summary>
internal sealed class MetropolisSampler : ISampler
{
    private readonly ChainSettings _settings;
    private readonly ChainCursor _chain;
    private readonly MetropolisMemory _own;
    private readonly Configuration _ions;
    private readonly Charges _charges;
    private readonly IEngine _engine;
    private readonly Batch _batch;
    private readonly bool _countsSwaps;
    private readonly Lazy<IForceField>? _finer;

    public MetropolisSampler(
        ChainSettings settings, Recipe recipe, ChainCursor chain, Configuration ions, EngineBuilder build,
        VectorWidth width)
    {
        (_settings, _chain, _own, _ions) = (settings, chain, (MetropolisMemory)chain.Sampler, ions);
        _charges = settings.Plasma.Charges(ions.Count);
        var cell = new Cell(ions, settings.Gamma, settings.Plasma, width);
        _engine = build(recipe.Moves[chain.Level], cell, _own.Guard);
        _finer = recipe.PinsByForces ? new(() => ForceLayout.Field(recipe.Forces, cell)) : null;
        _countsSwaps = ShortRangeOrder.LatticeOf(settings) is not null;
        _batch = new Batch(_engine.BatchMoves);
    }

    public long Moves => _batch.Count;

    public (int Ion, Position Position)[]? Undo { get; private set; }

    public bool IsCheckDue => MovesToPin == 0;

    /// <summary>The cells of a start need no energy.</summary>
    private long MovesToPin => _chain.IsStarting ? long.MaxValue : _own.Energy.NextPin - _chain.Move;

    public void Check(Crew crew, CancellationToken stop)
    {
        double energy = (FinerEnergy(crew, stop) ?? _engine.Energy(crew, stop)) * _settings.Gamma * _settings.N;
        if (!double.IsFinite(energy))
            throw new InvalidOperationException("The energy is not finite: two ions stand on one spot.");
        _own.Energy.Pin(energy, _chain.Move, _chain.Phase == ChainPhase.Measuring, _settings);
    }

    public bool Prepare(in RandomStream stream, long room, long wanted, Crew crew, CancellationToken stop)
    {
        long whole = Math.Min(_engine.BatchMoves, Math.Min(room, MovesToPin));
        whole = Math.Min(whole, MetropolisRule.KindOf(_chain.Move, _charges).InARow);
        if (_charges.IsUniform)
            _batch.Draw(stream, _chain.Move, (int)Math.Min(whole, wanted), _ions.Count, _own.Step, crew);
        else
            _batch.Draw(stream, _chain.Move, (int)Math.Min(whole, wanted), _charges, _own.Species, crew);
        Undo = wanted < whole ? Homes() : null;
        return true;
    }

    public void Make(Crew crew) => _engine.Run(_batch, crew);

    public void Record(long start, long end, Binning binning)
    {
        _own.Energy.Follow(_batch, (int)start, (int)end, ref binning.Sums);
        if (_batch.IsSwaps && _countsSwaps)
        {
            int made = _batch.Accepted.AsSpan((int)start..(int)end).Count(true);
            binning.Add(Observable.SwapsName, 0, [end - start, made]);
        }

        if (_charges.IsUniform || _batch.IsSwaps || _chain.Phase == ChainPhase.Measuring)
            return;
        SpeciesStep[] counts = [.. _own.Species];
        for (long m = start; m < end; m++)
        {
            ref SpeciesStep count = ref counts[_charges.SpeciesOf(_batch.Moves[m].Ion)];
            count = new(count.Step, count.Tried + 1, count.Accepted + (_batch.Accepted[m] ? 1 : 0));
        }

        _own.Species = [.. counts];
    }

    // u/Γ. Null too where crowded ions saturate that mesh.
    private double? FinerEnergy(Crew crew, CancellationToken stop)
    {
        if (_chain.Phase != ChainPhase.Measuring || _finer?.Value is not { } field)
            return null;
        field.Ions.Load(_ions);
        return field.ForcesAndEnergy(crew, stop) is var total && double.IsFinite(total) ? total / _ions.Count : null;
    }

    private (int, Position)[] Homes() =>
    [
        .. _batch.Moves.Take(_batch.Count).Select(move => move.Ion)
            .Concat(_batch.Partners.Take(_batch.IsSwaps ? _batch.Count : 0)).Select(ion => (ion, _ions[ion])),
    ];
}
