using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Fields;

/// <summary>How the forces of a chain's cell are summed, and what that costs on one AVX-512 core.</summary>
internal sealed class ForceEngine(ChainSettings settings)
{
    public ForceLayout Layout { get; } = ForceLayout.For(
        settings.Gamma,
        new Box(settings.N),
        settings.Plasma,
        settings.State is null
            ? settings.Gamma * settings.Plasma.Stiffness >= Lattice.LeastCrystalGamma
            : settings.IsCrystal);

    /// <summary>The engine asked for, or else the faster.</summary>
    public EngineKind Kind => settings.Engine != EngineKind.Auto ? settings.Engine
        : Layout.Nanoseconds < DirectNanoseconds ? EngineKind.Mesh
        : EngineKind.Direct;

    /// <summary>For the force on one ion, with every fifth sum giving the energy too.</summary>
    public double Nanoseconds => Kind == EngineKind.Mesh ? Layout.Nanoseconds : DirectNanoseconds;

    public long Bytes => Kind == EngineKind.Mesh
        ? (4 << 20) + 204L * settings.N + 9L * new MeshGrid(Layout.Points).Length
        : (1 << 20) + (40L + 12 * DirectForces.Parts(settings.N)) * settings.N;

    public int UsefulWorkers => Kind == EngineKind.Mesh
        ? Math.Clamp((int)Math.Cbrt(settings.N / 1000.0), 1, 16)
        : Math.Max(1, DirectForces.Parts(settings.N) / 2);

    private double DirectNanoseconds =>
        30 + 0.65 * Interaction.Of(settings.Plasma).PairNanoseconds(Layout.Box) * settings.N;

    public IForceField Build(Cell cell) => Kind == EngineKind.Mesh ? Layout.Build(cell) : new DirectForces(cell);
}
