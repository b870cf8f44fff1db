using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers.Hybrid;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Physics.Samplers;

/// <summary>A way to move the ions, by one recipe: how it starts, and what it takes.</summary>
internal abstract class SamplingMethod(ChainSettings settings, Recipe recipe)
{
    /// <summary>Memory of the sampler and the positions, with one checkpoint beside them.</summary>
    public abstract long Bytes { get; }

    /// <summary>The most workers that one chain keeps usefully busy.</summary>
    public abstract int UsefulWorkers { get; }

    /// <summary>The least length of an automatic warm-up.</summary>
    public abstract long LeastWarmupMoves { get; }

    /// <summary>Where it gives up, if the energy has still not settled.</summary>
    public virtual long MostWarmupMoves => 64 * LeastWarmupMoves;

    /// <summary>A warm-up that suffices for copies of an equilibrium cell.</summary>
    public abstract long BriefWarmupMoves { get; }

    /// <summary>Metropolis moves of the chain's own cell that must come before the warm-up.</summary>
    public virtual long LeadInMoves => 0;

    /// <summary>What <see cref="SamplerMemory.Grain"/> will be about, once the chain measures.</summary>
    public virtual long TypicalGrain => 1;

    protected ChainSettings Settings { get; } = settings;

    protected Recipe Recipe { get; } = recipe;

    public static SamplingMethod Of(ChainSettings settings, Recipe recipe) => recipe.Sampler switch
    {
        SamplerKind.Metropolis => new MetropolisMethod(settings, recipe),
        SamplerKind.Hybrid => new HybridMethod(settings, recipe),
        _ => throw new ArgumentOutOfRangeException(nameof(recipe)),
    };

    /// <summary>A start is made by Metropolis moves, whichever sampler follows it.</summary>
    public static ISampler Build(ChainSettings settings, Recipe recipe, ChainCursor cursor, Configuration ions) =>
        (cursor.IsStarting ? new MetropolisMethod(settings, recipe) : Of(settings, recipe)).Build(cursor, ions);

    public abstract ISampler Build(ChainCursor cursor, Configuration ions);

    /// <summary>What the warm-up begins with, given what the start has learnt, if there was one.</summary>
    public abstract SamplerMemory Begin(SamplerMemory? before);
}
