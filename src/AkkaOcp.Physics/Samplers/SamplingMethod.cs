using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Samplers.Hybrid;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Physics.Samplers;

/// <summary>
/// A way to move the ions: how it starts, and what it costs. The costs are rough, for one AVX-512 core. They come from
/// models and never from a clock, so a choice that rests on them is the same in every run.
/// </summary>
internal abstract class SamplingMethod(ChainSettings settings)
{
    public abstract SamplerKind Kind { get; }

    /// <summary>The engine that runs: the one asked for, or else the faster.</summary>
    public abstract EngineKind Engine { get; }

    public abstract double SecondsPerMove { get; }

    /// <summary>u_err² × moves of a long chain.</summary>
    public abstract double VarianceTimesMoves { get; }

    /// <summary>u_err² × CPU seconds: what a user pays.</summary>
    public double CostPerError => VarianceTimesMoves * SecondsPerMove;

    /// <summary>Memory of the sampler and the positions, with one checkpoint beside them.</summary>
    public abstract long Bytes { get; }

    /// <summary>The most workers that one chain keeps usefully busy.</summary>
    public abstract int UsefulWorkers { get; }

    /// <summary>The least length of an automatic warm-up.</summary>
    public abstract long LeastWarmupMoves { get; }

    /// <summary>Metropolis moves of the chain's own cell that must come before the warm-up.</summary>
    public virtual long LeadInMoves => 0;

    /// <summary>What <see cref="SamplerState.Grain"/> will be about, once the chain measures.</summary>
    public virtual long TypicalGrain => 1;

    protected ChainSettings Settings { get; } = settings;

    /// <summary>The method asked for, or else the one with the least <see cref="CostPerError"/>.</summary>
    public static SamplingMethod Of(ChainSettings settings) => settings.Sampler switch
    {
        SamplerKind.Metropolis => new MetropolisMethod(settings),
        SamplerKind.Hybrid => new HybridMethod(settings),
        _ => new SamplingMethod[] { new MetropolisMethod(settings), new HybridMethod(settings) }
            .MinBy(method => method.CostPerError)!,
    };

    /// <inheritdoc cref="SamplerBuilder"/>
    public static ISampler Build(ChainSettings settings, ChainState state, Configuration ions) =>
        state.Sampler is HybridState
            ? new HybridMethod(settings).Build(state, ions, Processor.Width)
            : new MetropolisSampler(settings, state, ions, EngineFactory.Build, Processor.Width);

    /// <summary>The state in which the warm-up begins, given the one in which the start ended, if any.</summary>
    public abstract SamplerState Begin(SamplerState? before);
}
