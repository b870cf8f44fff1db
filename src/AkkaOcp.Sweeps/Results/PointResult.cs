using System.Text.Json.Serialization;
using AkkaOcp.Physics.Chains;

namespace AkkaOcp.Sweeps.Results;

/// <summary>One point, its replicas merged. Energies are per ion, in kT. An unknown figure is null.</summary>
public sealed record PointResult : PointFields
{
    internal const string PilotInWords =
        "The error comes from a small pilot cell, and is checked against this cell's own few samples.";

    /// <summary>Whether every chain is finished.</summary>
    public bool Complete { get; init; }

    /// <summary>Measured moves, summed over replicas like the warm-up, the blocks and the seconds.</summary>
    public long Moves { get; init; }

    /// <summary>Discarded moves.</summary>
    public long WarmupMoves { get; init; }

    /// <summary>Whole blocks. A short last one counts in <see cref="U"/> alone.</summary>
    public long Blocks { get; init; }

    /// <summary>The energy.</summary>
    public double? U { get; init; }

    /// <summary>The standard error of <see cref="U"/>. That of the plain mean has the square 2 τ cv / moves.</summary>
    public double? UErr { get; init; }

    /// <summary>The standard deviation of the block means: the paper's σ.</summary>
    public double? BlockSd { get; init; }

    /// <summary>The integrated autocorrelation time τ, in sweeps of N moves.</summary>
    public double? TauSweeps { get; init; }

    /// <summary>The excess pressure in nkT, which without screening is u/3.</summary>
    public double? Pressure { get; init; }

    /// <summary>Its standard error.</summary>
    public double? PressureErr { get; init; }

    /// <summary>The excess heat capacity per ion, var(U)/N, in k.</summary>
    public double? Cv { get; init; }

    /// <summary>Its standard error.</summary>
    public double? CvErr { get; init; }

    /// <summary>The share of moves that were accepted.</summary>
    public double? Acceptance { get; init; }

    /// <summary>The mean number of ions within r_m of an ion.</summary>
    public double? MeanNs { get; init; }

    /// <summary>The largest |running − recomputed| energy per ion.</summary>
    public double? Drift { get; init; }

    /// <summary>Of the final positions, replicas in order.</summary>
    public string? Checksum { get; init; }

    /// <summary>The engine that ran.</summary>
    public EngineKind? Engine { get; init; }

    /// <summary>The time spent on its moves.</summary>
    public double Seconds { get; init; }

    /// <summary>The processes that ran it.</summary>
    public IReadOnlyList<string> Nodes { get; init; } = [];

    /// <summary>What a reader should know before quoting it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>False where <see cref="UErr"/> is a cautious guess: the run is short, drifts or jumps.</summary>
    public bool UErrReliable { get; init; }

    /// <summary>How far it has come.</summary>
    public PointPhase Phase { get; init; }

    /// <summary>The number of its chains.</summary>
    public int Replicas { get; init; } = 1;

    /// <summary>Measured moves at the end, summed over replicas. Under a target error, an estimate or null.</summary>
    public long? PlannedMoves { get; init; }

    /// <summary>As the command estimates it.</summary>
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

    /// <summary>The sampler that ran.</summary>
    public SamplerKind? Sampler { get; init; }

    /// <summary>The mean without any control variate.</summary>
    public double? UPlain { get; init; }

    /// <summary>Its standard error.</summary>
    public double? UPlainErr { get; init; }

    /// <summary>The estimator.</summary>
    public EstimatorKind Estimator { get; init; }

    /// <summary>The terms that the reduced estimator has fitted, in the replica with the fewest.</summary>
    public int ControlVariates { get; init; }

    /// <summary>The error asked of the limit, if the sweep chose this point for it.</summary>
    public double? LimitError { get; init; }

    /// <summary>The state during the measured moves.</summary>
    [JsonPropertyOrder(AfterState)]
    public FoundState? StateFound { get; init; }

    /// <summary>Set if that is not the stable one.</summary>
    [JsonPropertyOrder(AfterState)]
    public Metastability? Metastable { get; init; }

    /// <summary>What the cell holds of them.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public IReadOnlyList<SpeciesResult>? Species { get; init; }

    /// <summary>The pairs' part of a screened u, with the same error.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? UPair { get; init; }

    /// <summary>The pairs' part of a screened pressure, with the same error.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? PressurePair { get; init; }

    /// <summary>The part of <see cref="UErr"/> that allows for the accuracy of the sums, where that counts.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? USystematicErr { get; init; }

    /// <summary>The ions of the pilot cell, if the error and the control variates' weights come from one.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public int? PilotN { get; init; }

    /// <summary>Self-diffusion in this cell, in a² ω_p: in a mixture the mean over the ions.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? Diffusion { get; init; }

    /// <summary>Its error, with what step and window leave.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? DiffusionErr { get; init; }

    /// <summary>Shear viscosity in this cell, in m n a² ω_p.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? Viscosity { get; init; }

    /// <summary>Its error, likewise.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? ViscosityErr { get; init; }

    /// <summary>Of two kinds of ions, in a² ω_p, with a thermodynamic factor of 1.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? Interdiffusion { get; init; }

    /// <summary>Its error, likewise.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? InterdiffusionErr { get; init; }

    /// <summary>That of the dynamics, in 1/ω_p.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? TimeStep { get; init; }

    /// <summary>The segments of dynamics that count.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public int? Segments { get; init; }

    /// <summary>Where the running integral of D is read, in 1/ω_p.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? DiffusionWindow { get; init; }

    /// <summary>The same of η.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? ViscosityWindow { get; init; }

    /// <summary>The part of <see cref="DiffusionErr"/> that allows for step and window.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? DiffusionSystematicErr { get; init; }

    /// <summary>The same of <see cref="ViscosityErr"/>.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? ViscositySystematicErr { get; init; }

    /// <summary>The relative error asked of the limits of D and η, if the sweep chose this point for them.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? TransportLimitError { get; init; }

    /// <summary>Of two species: ∂f/∂ln R, with R the ratio of their charges, at fixed Γ and fractions.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? DgDlnr { get; init; }

    /// <summary>Its error.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? DgDlnrErr { get; init; }

    /// <summary>The share of a mixed crystal's swaps that were accepted.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? SwapAcceptance { get; init; }

    /// <summary>How often each of its ions has changed its place, summed over replicas.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public double? SwapsPerIon { get; init; }

    /// <summary>Warren and Cowley's α of its first two shells: negative where unlike ions attract.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public IReadOnlyList<double>? ShortRangeOrder { get; init; }

    /// <summary>Their errors.</summary>
    [JsonPropertyOrder(AfterMixture + 1)]
    public IReadOnlyList<double>? ShortRangeOrderErr { get; init; }

    /// <summary><see cref="UErr"/> without that part.</summary>
    internal double? StatisticalErr =>
        UErr is { } all && USystematicErr is { } part ? Math.Sqrt((all - part) * (all + part)) : UErr;

    /// <summary>Whether the state is anything but the stable fluid that goes without saying.</summary>
    internal bool IsStateNotable => State is not null || Metastable is not null || StateFound > FoundState.Fluid;

    internal string? StateInWords => StateFound is { } found
        ? Notation.Name(found) + (Metastable is { } how ? $", {Notation.Name(how)}" : "")
        : null;
}
