using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>Builds the engine of a cell: on that mesh, or with direct sums if there is none.</summary>
internal delegate IEngine EngineBuilder(MeshLayout? mesh, Cell cell, Guard guard);

internal static class EngineFactory
{
    public static IEngine Build(MeshLayout? mesh, Cell cell, Guard guard) =>
        mesh is not null ? new BatchedEngine(cell, MeshField(cell, mesh), guard)
        : cell.Ions.Count > SmallCellEngine.MostIons ? new BatchedEngine(cell, new DirectField(cell), guard)
        : new SmallCellEngine(cell, guard);

    public static IFrozenField MeshField(Cell cell, MeshLayout layout) => cell.Width switch
    {
        VectorWidth.Bits512 => new MeshField<Float512, Double512>(cell, layout),
        VectorWidth.Bits256 => new MeshField<Float256, Double256>(cell, layout),
        _ => new MeshField<Float128, Double128>(cell, layout),
    };
}
