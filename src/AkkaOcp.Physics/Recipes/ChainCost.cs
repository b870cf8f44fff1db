using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Samplers;

namespace AkkaOcp.Physics.Recipes;

/// <summary>What a chain with this recipe will take. It serves schedules and displays, and steers no chain.</summary>
internal sealed class ChainCost(ChainSettings settings, Recipe recipe, CostModel? model = null)
{
    private readonly SamplingMethod _method = SamplingMethod.Of(settings, recipe);
    private readonly CostModel _model = model ?? CostModel.Current;

    /// <inheritdoc cref="CostModel.SecondsPerMove"/>
    public double SecondsPerMove => _model.SecondsPerMove(settings, recipe);

    /// <inheritdoc cref="CostModel.SamplingSeconds"/>
    public double SamplingSeconds => _model.SamplingSeconds(settings, recipe);

    /// <inheritdoc cref="CostModel.CostPerError"/>
    public double PerError => _model.CostPerError(settings, recipe);

    /// <summary>The moves of the start, counted as so many of the chain's own.</summary>
    public long StartMoves
    {
        get
        {
            long moves = _method.LeadInMoves
                + Enumerable.Range(1, recipe.Levels).Sum(level => Tiling.Moves(settings, recipe, level));
            double seconds = _model.SamplingSeconds(settings, recipe with { Sampler = SamplerKind.Metropolis });
            return (long)(seconds / SamplingSeconds * moves);
        }
    }

    /// <summary>The moves before measuring begins, with those of the start.</summary>
    public long WarmupMoves =>
        (settings.WarmupMoves ?? recipe.WarmupMoves ?? _method.LeastWarmupMoves * 3 / 2) + StartMoves;

    /// <summary>The moves between samples of the control variates.</summary>
    public long SampleMoves => recipe.Sampler == SamplerKind.Hybrid ? TrajectoryMoves : recipe.ControlInterval;

    /// <summary>The time of the pilot, counted as so many measured moves of the chain's own.</summary>
    public long PilotMoves
    {
        get
        {
            if (recipe.Pilot is not { } pilot)
                return 0;
            var small = new ChainCost(PilotPlan.SettingsFor(settings, pilot.N), pilot.Recipe, _model);
            double moves = (double)pilot.Samples * SampleMoves * pilot.N / settings.N;
            return (long)((small.WarmupMoves * small.SamplingSeconds + moves * small.SecondsPerMove) / SecondsPerMove);
        }
    }

    /// <inheritdoc cref="SamplingMethod.TypicalGrain"/>
    public long TrajectoryMoves => _method.TypicalGrain;

    /// <inheritdoc cref="SamplingMethod.UsefulWorkers"/>
    public int UsefulWorkers => _method.UsefulWorkers;

    /// <summary>Memory of a running chain, with one checkpoint beside it.</summary>
    /// <param name="extras">What it measures beyond what its settings call for.</param>
    public long Bytes(IEnumerable<Observable> extras) => _method.Bytes
        + Observable.Of(settings, recipe).Concat(extras).Sum(observable => observable.Bytes(settings, recipe));

    /// <summary>About what a length will be rounded up to.</summary>
    public long Whole(long moves) => Schedule.RoundUp(moves, TrajectoryMoves);
}
