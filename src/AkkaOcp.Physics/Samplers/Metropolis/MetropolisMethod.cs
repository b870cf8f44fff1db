using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>The paper's method: trial moves of one ion at a time.</summary>
internal sealed class MetropolisMethod(ChainSettings settings, Recipe recipe) : SamplingMethod(settings, recipe)
{
    // A mesh point has a charge, a potential, and a quarter of an influence factor.
    public override long Bytes => Recipe.Moves[0] is { } mesh
        ? (4 << 20) + 54L * Settings.N
            + 9L * (new MeshGrid(mesh.Points).Length + (long)new MeshGrid(mesh.EnergyPoints ?? 0).Length)
            + (Recipe.PinsByForces ? ForceLayout.Bytes(Recipe.Forces, Settings.N) : 0)
        : (1 << 20) + 24L * Settings.N;

    public override int UsefulWorkers => Recipe.Moves[0] is not null
        ? Math.Clamp((int)Math.Cbrt(Settings.N / 5000.0), 1, 12)
        : Math.Clamp(Settings.N / 2500, 1, 32);

    /// <summary>A few correlation times, and 16 bins.</summary>
    public override long LeastWarmupMoves => Math.Max(
        Math.Max(32 * 512, 16L * (Settings.N / 8)),
        (long)((Recipe.Levels > 0 ? 2 : 4) * TypicalMetropolis.SweepsPerSample(Settings.Strength)
            * Settings.N));

    public override long BriefWarmupMoves =>
        (long)(1.5 * Fluctuations.Typical(Settings.Strength, Settings.N).MovesPerSample);

    public override ISampler Build(ChainCursor cursor, Configuration ions) =>
        new MetropolisSampler(Settings, Recipe, cursor, ions, EngineFactory.Build, Processor.Width);

    public override SamplerMemory Begin(SamplerMemory? before) =>
        MetropolisMemory.Begin(Settings, new Box(Settings.N), before as MetropolisMemory);
}
