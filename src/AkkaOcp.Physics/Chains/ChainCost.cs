using AkkaOcp.Physics.Engines;
using AkkaOcp.Physics.Mesh;
using AkkaOcp.Physics.Starts;

namespace AkkaOcp.Physics.Chains;

/// <summary>
/// Rough costs of a chain on one AVX-512 core, for ordering and placing work. They never steer a chain.
/// </summary>
internal static class ChainCost
{
    public static double SecondsPerMove(ChainSettings settings) =>
        1e-9 * EngineFactory.Nanoseconds(EngineFactory.Resolve(settings), settings);

    /// <summary>Memory of a running chain, with one checkpoint beside it.</summary>
    public static long Bytes(ChainSettings settings, bool measuresStructure)
    {
        long sampler = measuresStructure ? 14L * settings.N : 0;
        if (EngineFactory.Resolve(settings) == EngineKind.Direct)
            return (1 << 20) + 24L * settings.N + sampler;

        // A mesh point has a charge, a potential, and a quarter of an influence factor.
        long points = new MeshGrid(MeshLayout.ForMoves(settings.Gamma, settings.N, settings.Potential).Points).Length
            + new MeshGrid(MeshLayout.PointsForEnergy(settings.Gamma, settings.N, settings.Potential) ?? 0).Length;
        return (4 << 20) + 54L * settings.N + 9 * points + sampler;
    }

    /// <summary>The moves before measuring begins, those of a tiled start included.</summary>
    public static long WarmupMoves(ChainSettings settings) =>
        (settings.WarmupMoves ?? Warmup.LeastMoves(settings) * 3 / 2)
        + Enumerable.Range(1, Tiling.Levels(settings)).Sum(level => Tiling.Moves(settings, level));

    /// <summary>The most workers that one chain keeps usefully busy.</summary>
    public static int UsefulWorkers(ChainSettings settings) => EngineFactory.Resolve(settings) == EngineKind.Mesh
        ? Math.Clamp((int)Math.Cbrt(settings.N / 5000.0), 1, 12)
        : Math.Clamp(settings.N / 2500, 1, 32);
}
