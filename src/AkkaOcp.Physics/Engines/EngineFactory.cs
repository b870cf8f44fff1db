using AkkaOcp.Physics.Chains;

namespace AkkaOcp.Physics.Engines;

/// <summary>Builds the engine of a cell.</summary>
internal delegate IEngine EngineBuilder(EngineKind kind, Cell cell, Guard guard);

internal static class EngineFactory
{
    /// <summary>The engine that runs: the one asked for, or else the faster.</summary>
    public static EngineKind Resolve(ChainSettings settings) =>
        settings.Engine == EngineKind.Auto ? EngineKind.Direct : settings.Engine;

    public static IEngine Build(EngineKind kind, Cell cell, Guard guard) =>
        new BatchedEngine(cell, new DirectField(cell), guard);
}
