using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>Trajectories of all ions at once. A move is the force on one ion, evaluated once.</summary>
internal sealed class HybridMethod(ChainSettings settings) : SamplingMethod(settings)
{
    private readonly ForceEngine _forces = new(settings);

    public override SamplerKind Kind => SamplerKind.Hybrid;

    public override EngineKind Engine => _forces.Kind;

    public override double SecondsPerMove => 1e-9 * _forces.Nanoseconds;

    public override double VarianceTimesMoves => Settings.IsCrystal
        ? TypicalHybrid.OfCrystal(Settings)
        : TypicalHybrid.VarianceTimesMoves(Settings);

    public override long Bytes => _forces.Bytes + 36L * Settings.N;

    public override int UsefulWorkers => _forces.UsefulWorkers;

    /// <summary>The 24 trajectories that tuning takes, and more where they cost little.</summary>
    public override long LeastWarmupMoves => Math.Max(2_000_000, 24 * HybridRule.Moves(Settings.N, 8));

    /// <summary>No time step is short enough for the closest pairs among random ions.</summary>
    public override long LeadInMoves => IsLatticeStart || Tiling.Levels(Settings) > 0 ? 0 : 20L * Settings.N;

    public override long TypicalGrain
    {
        get
        {
            var state = HybridState.Begin(Settings);
            state.Freeze(Settings);
            return state.Grain(Settings.N);
        }
    }

    private bool IsLatticeStart => Settings.Start is StartKind.Bcc or StartKind.Fcc;

    public override SamplerState Begin(SamplerState? before) => HybridState.Begin(Settings);

    public ISampler Build(ChainState state, Configuration ions, VectorWidth width)
    {
        var cell = new Cell(ions, Settings.Gamma, Settings.Plasma, width);
        return new HybridSampler(
            Settings, cell, state, new ForceEngine(Settings with { Engine = state.Engine }).Build(cell));
    }
}
