using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>The paper's method: trial moves of one ion at a time.</summary>
internal sealed class MetropolisMethod(ChainSettings settings) : SamplingMethod(settings)
{
    public override SamplerKind Kind => SamplerKind.Metropolis;

    public override EngineKind Engine => EngineFactory.Resolve(Settings);

    public override double SecondsPerMove => 1e-9 * EngineFactory.Nanoseconds(Engine, Settings);

    public override double VarianceTimesMoves =>
        Settings.IsCrystal ? 25 : TypicalMetropolis.VarianceTimesMoves(Settings.Strength);

    public override long Bytes
    {
        get
        {
            var (gamma, n, plasma) = (Settings.Gamma, Settings.N, Settings.Plasma);
            if (Engine == EngineKind.Direct)
                return (1 << 20) + 24L * n;

            // A mesh point has a charge, a potential, and a quarter of an influence factor.
            long points = new MeshGrid(MeshLayout.ForMoves(gamma, n, plasma).Points).Length
                + new MeshGrid(MeshLayout.PointsForEnergy(gamma, n, plasma) ?? 0).Length;
            return (4 << 20) + 54L * n + 9 * points;
        }
    }

    public override int UsefulWorkers => Engine == EngineKind.Mesh
        ? Math.Clamp((int)Math.Cbrt(Settings.N / 5000.0), 1, 12)
        : Math.Clamp(Settings.N / 2500, 1, 32);

    /// <summary>A few correlation times, and 16 bins.</summary>
    public override long LeastWarmupMoves => Math.Max(
        Math.Max(32 * 512, 16L * (Settings.N / 8)),
        (long)((Tiling.Levels(Settings) > 0 ? 2 : 4) * TypicalMetropolis.SweepsPerSample(Settings.Strength)
            * Settings.N));

    public override SamplerState Begin(SamplerState? before) =>
        MetropolisState.Begin(Settings, new Box(Settings.N), before as MetropolisState);
}
