using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Samplers;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Physics.Chains;

/// <summary>What a planner may know of a chain before it runs. The figures are those of its sampler's models.</summary>
internal static class ChainCost
{
    /// <summary>The sampler that runs: the one asked for, or else the cheaper.</summary>
    public static SamplerKind Sampler(ChainSettings settings) => SamplingMethod.Of(settings).Kind;

    /// <inheritdoc cref="SamplingMethod.Engine"/>
    public static EngineKind Engine(ChainSettings settings) => SamplingMethod.Of(settings).Engine;

    public static double SecondsPerMove(ChainSettings settings) => SamplingMethod.Of(settings).SecondsPerMove;

    /// <summary>Memory of a running chain, with one checkpoint beside it.</summary>
    public static long Bytes(ChainSettings settings, IEnumerable<Observable> observables) =>
        SamplingMethod.Of(settings).Bytes + observables.Sum(observable => observable.Bytes(settings));

    /// <summary>The moves before measuring begins. Those of the start count as so many of the chain's own.</summary>
    public static long WarmupMoves(ChainSettings settings)
    {
        var method = SamplingMethod.Of(settings);
        long start = method.LeadInMoves
            + Enumerable.Range(1, Tiling.Levels(settings)).Sum(level => Tiling.Moves(settings, level));
        double weight = method.Kind == SamplerKind.Metropolis
            ? 1
            : new MetropolisMethod(settings with { Engine = EngineKind.Auto }).SecondsPerMove / method.SecondsPerMove;
        return (settings.WarmupMoves ?? method.LeastWarmupMoves * 3 / 2) + (long)(weight * start);
    }

    /// <inheritdoc cref="SamplingMethod.TypicalGrain"/>
    public static long TrajectoryMoves(ChainSettings settings) => SamplingMethod.Of(settings).TypicalGrain;

    /// <summary>About what a length will be rounded up to.</summary>
    public static long WholeMoves(ChainSettings settings, long moves) =>
        Schedule.RoundUp(moves, TrajectoryMoves(settings));

    /// <inheritdoc cref="SamplingMethod.VarianceTimesMoves"/>
    public static double VarianceTimesMoves(ChainSettings settings) => SamplingMethod.Of(settings).VarianceTimesMoves;

    /// <inheritdoc cref="SamplingMethod.UsefulWorkers"/>
    public static int UsefulWorkers(ChainSettings settings) => SamplingMethod.Of(settings).UsefulWorkers;
}
