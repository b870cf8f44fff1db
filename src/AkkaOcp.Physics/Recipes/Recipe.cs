using System.Collections.Immutable;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Samplers.Hybrid;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Physics.Recipes;

/// <summary>
/// Every choice that a <see cref="CostModel"/> has made for a chain. It is stored with the point, and the chain and its
/// analysis read nothing else of the model. So a model can be recalibrated without changing a stored run.
/// </summary>
internal sealed record Recipe
{
    /// <summary>Never <see cref="SamplerKind.Auto"/>.</summary>
    public required SamplerKind Sampler { get; init; }

    /// <summary>Whether the control variates are measured.</summary>
    public required bool IsReduced { get; init; }

    /// <summary>The mesh for Metropolis moves at each tiling level, or null for direct sums.</summary>
    public required ImmutableArray<MeshLayout?> Moves { get; init; }

    /// <summary>The mesh for the forces of trajectories and control variates, or null for direct sums.</summary>
    public required ForceLayout? Forces { get; init; }

    /// <summary>
    /// Whether a Metropolis chain measures the energy that comes with the <see cref="Forces"/>. Its engine's own is
    /// made for a fluid, and misses a crystal's Bragg peaks. The warm-up keeps that one, since its length rests on it.
    /// </summary>
    public bool PinsByForces { get; init; }

    /// <summary>The rms rounding error of U, in kT, that the tuning of a time step does not count.</summary>
    public double EnergyNoise { get; init; }

    /// <summary>The time step of a hybrid chain.</summary>
    public Scheme Scheme { get; init; }

    /// <summary>Which <see cref="StepTuning"/> finds its length.</summary>
    public bool TunesFromAllStarts { get; init; }

    /// <summary>The real dynamics after each trajectory, if any.</summary>
    public SegmentPlan? Segments { get; init; }

    /// <summary>The swaps after each trajectory of a mixed crystal.</summary>
    public SwapPlan? Swaps { get; init; }

    /// <summary>The control variates, should they be measured.</summary>
    public required ControlLayout Controls { get; init; }

    /// <summary>Metropolis moves between samples of the control variates.</summary>
    public required long ControlInterval { get; init; }

    /// <summary>u_err² × moves, as expected of a long chain that is not reduced. Stopping rules rest on it.</summary>
    public required double VarianceTimesMoves { get; init; }

    /// <summary>The factor by which the control variates are expected to lower that.</summary>
    public required double ControlGain { get; init; }

    /// <summary>The length of a warm-up that is left open, or null to go on until the energy has settled.</summary>
    public long? WarmupMoves { get; init; }

    /// <summary>Null where the chain is long enough to learn for itself.</summary>
    public PilotPlan? Pilot { get; init; }

    /// <summary>From so many independent samples on, a stopping rule relies on the control variates.</summary>
    public int SamplesToReduce { get; init; } = 500;

    /// <summary>The level of the start's smallest cell: 0 for one that is not tiled.</summary>
    public int Levels => Moves.Length - 1;

    public EngineKind Engine =>
        (Sampler == SamplerKind.Hybrid ? Forces is null : Moves[0] is null) ? EngineKind.Direct : EngineKind.Mesh;

    public EstimatorKind Estimator => IsReduced ? EstimatorKind.Reduced : EstimatorKind.Plain;

    /// <summary>The factor by which the estimator lowers u_err².</summary>
    public double Gain => IsReduced ? ControlGain : 1;

    private object AllButMoves => (
        Sampler, IsReduced, Forces, PinsByForces, EnergyNoise, ControlInterval, VarianceTimesMoves, ControlGain,
        WarmupMoves, Pilot, SamplesToReduce, Scheme, TunesFromAllStarts, Controls, Segments, Swaps);

    public bool Equals(Recipe? other) =>
        other is not null && AllButMoves.Equals(other.AllButMoves) && Moves.SequenceEqual(other.Moves);

    public override int GetHashCode() => AllButMoves.GetHashCode();
}
