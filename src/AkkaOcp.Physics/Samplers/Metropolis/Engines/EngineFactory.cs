using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>Builds the engine of a cell.</summary>
internal delegate IEngine EngineBuilder(EngineKind kind, Cell cell, Guard guard);

internal static class EngineFactory
{
    /// <summary>The engine that runs: the one asked for, or else the faster.</summary>
    public static EngineKind Resolve(ChainSettings settings) =>
        settings.Engine != EngineKind.Auto ? settings.Engine
        : Nanoseconds(EngineKind.Mesh, settings) < Nanoseconds(EngineKind.Direct, settings) ? EngineKind.Mesh
        : EngineKind.Direct;

    /// <summary>
    /// The modelled time of a move on one AVX-512 core. Long unbroken sums take a quarter less per ion than others.
    /// </summary>
    public static double Nanoseconds(EngineKind kind, ChainSettings settings) => kind == EngineKind.Mesh
        ? MeshLayout.ForMoves(settings.Gamma, settings.N, settings.Plasma).Nanoseconds
        : 60 + 0.75 * Interaction.Of(settings.Plasma).PairNanoseconds(new Box(settings.N)) * settings.N;

    public static IEngine Build(EngineKind kind, Cell cell, Guard guard) =>
        kind == EngineKind.Mesh ? new BatchedEngine(cell, MeshField(cell), guard)
        : cell.Ions.Count > SmallCellEngine.MostIons ? new BatchedEngine(cell, new DirectField(cell), guard)
        : new SmallCellEngine(cell, guard);

    public static IFrozenField MeshField(Cell cell, MeshLayout? layout = null)
    {
        layout ??= MeshLayout.ForMoves(cell.Gamma, cell.Ions.Count, cell.Plasma);
        return cell.Width switch
        {
            VectorWidth.Bits512 => new MeshField<Float512, Double512>(cell, layout),
            VectorWidth.Bits256 => new MeshField<Float256, Double256>(cell, layout),
            _ => new MeshField<Float128, Double128>(cell, layout),
        };
    }
}
