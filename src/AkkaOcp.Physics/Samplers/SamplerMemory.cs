using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Samplers;

/// <summary>What a sampler tunes and saves.</summary>
internal abstract record SamplerMemory
{
    /// <summary>The moves that are made as one. Bins, blocks and chains hold whole numbers of them.</summary>
    public virtual long Grain(int n) => 1;

    public abstract SamplerMemory Copy();

    /// <summary>
    /// Learns from a whole bin of discarded moves. Tuning breaks detailed balance, so it ends with them.
    /// </summary>
    /// <param name="bin">The bin.</param>
    /// <param name="binsBefore">The length of the warm-up's trace.</param>
    /// <param name="settings">The chain.</param>
    /// <param name="recipe">Its recipe.</param>
    public abstract void Tune(Bin bin, int binsBefore, ChainSettings settings, Recipe recipe);

    /// <summary>Ends the warm-up.</summary>
    public abstract void Freeze(ChainSettings settings, Recipe recipe);

    /// <summary>The summary with the sampler's own figures filled in.</summary>
    public abstract ChainSummary Describe(ChainSummary summary, Box box);
}
