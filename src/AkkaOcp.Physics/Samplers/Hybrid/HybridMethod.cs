using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>Trajectories of all ions at once. A move is the force on one ion, evaluated once.</summary>
internal sealed class HybridMethod(ChainSettings settings, Recipe recipe) : SamplingMethod(settings, recipe)
{
    public override long Bytes => ForceLayout.Bytes(Recipe.Forces, Settings.N) + 36L * Settings.N
        + (Recipe.Segments is { } plan ? Segment.Bytes(plan, Settings.N) : 0);

    public override int UsefulWorkers => Recipe.Forces is not null
        ? Math.Clamp((int)Math.Cbrt(Settings.N / 1000.0), 1, 16)
        : Math.Max(1, DirectForces.Parts(Settings.N) / 2);

    public override long LeastWarmupMoves => Math.Max(TuningMoves, Recipe.Swaps?.WarmupMoves ?? 0);

    /// <summary>An arrangement that still changes after four times its due is ordering or ageing.</summary>
    public override long MostWarmupMoves => Math.Max(64 * TuningMoves, 4 * LeastWarmupMoves);

    /// <summary>Sixteen short trajectories, each of which takes half of the surplus heat away.</summary>
    public override long BriefWarmupMoves => 500L * Settings.N;

    /// <summary>No time step is short enough for the closest pairs among random ions.</summary>
    public override long LeadInMoves => IsLatticeStart || Recipe.Levels > 0 ? 0 : 20L * Settings.N;

    public override long TypicalGrain
    {
        get
        {
            var memory = HybridMemory.Begin(Settings, Recipe.Scheme);
            memory.Freeze(Settings, Recipe);
            return memory.Grain(Settings.N);
        }
    }

    /// <summary>The 24 trajectories that tuning takes, and more where they cost little.</summary>
    private long TuningMoves => Math.Max(2_000_000, 24 * HybridRule.Moves(Settings.N, 8));

    private bool IsLatticeStart => StartingConfiguration.LatticeOf(Settings) is not null;

    public override SamplerMemory Begin(SamplerMemory? before) => HybridMemory.Begin(Settings, Recipe.Scheme);

    public override ISampler Build(ChainCursor cursor, Configuration ions)
    {
        var cell = new Cell(ions, Settings.Gamma, Settings.Plasma, Processor.Width);
        return new HybridSampler(Settings, Recipe, cell, cursor, ForceLayout.Field(Recipe.Forces, cell));
    }
}
