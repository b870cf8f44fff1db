using System.Text.Json.Serialization;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Sweeps.Results;

/// <summary>How far a point has come: as far as the least advanced of its started chains.</summary>
internal enum PointPhase
{
    Waiting,
    Tiling,
    Warmup,
    Measuring,
    Complete,
    Failed,
}

/// <summary>
/// The state that the bond order shows. The first three are numbered as in <see cref="MatterState"/>.
/// </summary>
internal enum FoundState
{
    Fluid,
    Bcc,
    Fcc,

    /// <summary>Partly crystal, or not the same throughout.</summary>
    Mixed,
}

/// <summary>A state on the wrong side of melting.</summary>
internal enum Metastability
{
    Supercooled,
    Superheated,
}

/// <summary>So many ions of one charge.</summary>
internal sealed record SpeciesResult(double Z, int Count);

/// <summary>One point, its replicas merged. Energies are per ion, in kT. An unknown figure is null.</summary>
internal sealed record PointResult
{
    public required double Gamma { get; init; }

    public required int N { get; init; }

    public required Potential Potential { get; init; }

    public bool Complete { get; init; }

    /// <summary>Measured moves, summed over replicas like the warm-up, the blocks and the seconds.</summary>
    public long Moves { get; init; }

    public long WarmupMoves { get; init; }

    /// <summary>Whole blocks. A short last one counts in <see cref="U"/> alone.</summary>
    public long Blocks { get; init; }

    public double? U { get; init; }

    /// <summary>The standard error of <see cref="U"/>. That of the plain mean has the square 2 τ cv / moves.</summary>
    public double? UErr { get; init; }

    /// <summary>The standard deviation of the block means: the paper's σ.</summary>
    public double? BlockSd { get; init; }

    /// <summary>The integrated autocorrelation time τ, in sweeps of N moves.</summary>
    public double? TauSweeps { get; init; }

    /// <summary>The excess pressure u/3, in nkT.</summary>
    public double? Pressure { get; init; }

    public double? PressureErr { get; init; }

    /// <summary>The excess heat capacity per ion, var(U)/N, in k.</summary>
    public double? Cv { get; init; }

    public double? CvErr { get; init; }

    public double? Acceptance { get; init; }

    public double? MeanNs { get; init; }

    /// <summary>The largest |running − recomputed| energy per ion.</summary>
    public double? Drift { get; init; }

    /// <summary>Of the final positions, replicas in order.</summary>
    public string? Checksum { get; init; }

    public EngineKind? Engine { get; init; }

    public double Seconds { get; init; }

    public IReadOnlyList<string> Nodes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>False where <see cref="UErr"/> is a cautious guess: the run is short, drifts or jumps.</summary>
    public bool UErrReliable { get; init; }

    public PointPhase Phase { get; init; }

    public int Replicas { get; init; } = 1;

    /// <summary>Measured moves at the end, summed over replicas. Under a target error, an estimate or null.</summary>
    public long? PlannedMoves { get; init; }

    public double? SecondsLeft { get; init; }

    /// <summary>The half-width of the trial cube in a, or the time step in 1/ω_p, averaged over replicas.</summary>
    public double? Step { get; init; }

    /// <summary>The widest guard band, in kT.</summary>
    public double? GuardBand { get; init; }

    /// <summary>The share of moves whose ΔU was recomputed exactly.</summary>
    public double? GuardRecomputed { get; init; }

    /// <summary>The largest |fast − exact| ΔU among those, in kT.</summary>
    public double? GuardWorstError { get; init; }

    /// <summary>The point is left out of the limits if its N is smaller.</summary>
    public int? FitMinN { get; init; }

    /// <summary>Why a chain of the point was given up.</summary>
    public string? Failure { get; init; }

    public SamplerKind? Sampler { get; init; }

    /// <summary>The mean without any control variate.</summary>
    public double? UPlain { get; init; }

    public double? UPlainErr { get; init; }

    public EstimatorKind Estimator { get; init; }

    /// <summary>The terms that the reduced estimator has fitted, in the replica with the fewest.</summary>
    public int ControlVariates { get; init; }

    /// <summary>The error asked of the limit, if the sweep chose this point for it.</summary>
    public double? LimitError { get; init; }

    /// <summary>The state that was asked for, if any.</summary>
    public MatterState? State { get; init; }

    public FoundState? StateFound { get; init; }

    public Metastability? Metastable { get; init; }

    public double Kappa { get; init; }

    /// <summary>Charges and fractions as they were asked for, if any were.</summary>
    public string? Mixture { get; init; }

    /// <summary>What the cell holds of them.</summary>
    public IReadOnlyList<SpeciesResult>? Species { get; init; }

    /// <summary>The pairs' part of a screened u, with the same error.</summary>
    public double? UPair { get; init; }

    /// <summary>Whether the state is anything but the stable fluid that goes without saying.</summary>
    [JsonIgnore]
    public bool IsStateNotable => State is not null || Metastable is not null || StateFound > FoundState.Fluid;

    [JsonIgnore]
    public string? StateInWords => StateFound is { } found
        ? Notation.Name(found) + (Metastable is { } how ? $", {Notation.Name(how)}" : "")
        : null;

    [JsonIgnore]
    public PointKey Key => new(Gamma, N, new(Potential, Kappa, Physics.Model.Mixture.FromSpec(Mixture)), State);
}
