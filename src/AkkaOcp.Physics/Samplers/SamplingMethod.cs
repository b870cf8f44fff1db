using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Physics.Samplers;

/// <summary>
/// A way to move the ions: how it starts, and what it costs. The costs are rough, for one AVX-512 core. They come from
/// models and never from a clock, so a choice that rests on them is the same in every run.
/// </summary>
internal abstract class SamplingMethod(ChainSettings settings)
{
    /// <summary>The engine that runs: the one asked for, or else the faster.</summary>
    public abstract EngineKind Engine { get; }

    public abstract double SecondsPerMove { get; }

    /// <summary>Memory of the sampler and the positions, with one checkpoint beside them.</summary>
    public abstract long Bytes { get; }

    /// <summary>The most workers that one chain keeps usefully busy.</summary>
    public abstract int UsefulWorkers { get; }

    /// <summary>The least length of an automatic warm-up.</summary>
    public abstract long LeastWarmupMoves { get; }

    protected ChainSettings Settings { get; } = settings;

    public static SamplingMethod Of(ChainSettings settings) => new MetropolisMethod(settings);

    /// <inheritdoc cref="SamplerBuilder"/>
    public static ISampler Build(ChainSettings settings, ChainState state, Configuration ions) =>
        new MetropolisSampler(settings, state, ions, EngineFactory.Build, Processor.Width);

    /// <summary>The state in which the warm-up of a cell begins.</summary>
    /// <param name="box">The cell.</param>
    /// <param name="before">The state at the end of the cell that it was tiled from, if there is one.</param>
    public abstract SamplerState Begin(Box box, SamplerState? before);
}
