using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Samplers;

namespace AkkaOcp.Physics.Chains;

/// <summary>What a planner may know of a chain before it runs. The figures are those of its sampler's models.</summary>
internal static class ChainCost
{
    /// <inheritdoc cref="SamplingMethod.Engine"/>
    public static EngineKind Engine(ChainSettings settings) => SamplingMethod.Of(settings).Engine;

    public static double SecondsPerMove(ChainSettings settings) => SamplingMethod.Of(settings).SecondsPerMove;

    /// <summary>Memory of a running chain, with one checkpoint beside it.</summary>
    public static long Bytes(ChainSettings settings, IEnumerable<Observable> observables) =>
        SamplingMethod.Of(settings).Bytes + (long)settings.N * observables.Sum(observable => observable.BytesPerIon);

    /// <summary>The moves before measuring begins, those of a tiled start included.</summary>
    public static long WarmupMoves(ChainSettings settings) =>
        (settings.WarmupMoves ?? SamplingMethod.Of(settings).LeastWarmupMoves * 3 / 2)
        + Enumerable.Range(1, Tiling.Levels(settings)).Sum(level => Tiling.Moves(settings, level));

    /// <inheritdoc cref="SamplingMethod.UsefulWorkers"/>
    public static int UsefulWorkers(ChainSettings settings) => SamplingMethod.Of(settings).UsefulWorkers;
}
