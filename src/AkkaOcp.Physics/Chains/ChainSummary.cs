namespace AkkaOcp.Physics.Chains;

/// <summary>What a chain is doing.</summary>
public enum ChainPhase
{
    /// <summary>
    /// Metropolis moves that make the start: in the smaller cells of a tiled one, or to part the closest pairs for the
    /// hybrid sampler. They leave no bins.
    /// </summary>
    Tiling,

    /// <summary>Tuning the step and discarding moves.</summary>
    Warmup,

    /// <summary>Measuring, with the step frozen.</summary>
    Measuring,
}

/// <summary>How the guard of an engine has fared.</summary>
/// <param name="Band">ΔU within this distance of the threshold, in kT, is recomputed exactly.</param>
/// <param name="Moves">Moves decided so far, warm-up included.</param>
/// <param name="Recomputed">How many of them were recomputed.</param>
/// <param name="WorstError">The largest |fast − exact| ΔU among those, in kT.</param>
public readonly record struct GuardReport(double Band, long Moves, long Recomputed, double WorstError);

/// <summary>Where a chain stands. With the blocks that it has closed, this is all that an analysis needs.</summary>
public sealed record ChainSummary
{
    /// <summary>What the chain is doing.</summary>
    public required ChainPhase Phase { get; init; }

    /// <summary>The engine in use: never <see cref="EngineKind.Auto"/>.</summary>
    public required EngineKind Engine { get; init; }

    /// <summary>The sampler in use: never <see cref="SamplerKind.Auto"/>.</summary>
    public SamplerKind Sampler { get; init; }

    /// <summary>The moves that are made as one: those of a hybrid chain's trajectory, and otherwise 1.</summary>
    public long TrajectoryMoves { get; init; } = 1;

    /// <summary>Moves discarded so far.</summary>
    public long WarmupMoves { get; init; }

    /// <summary>True if an automatic warm-up reached its longest length before the energy settled.</summary>
    public bool WarmupGaveUp { get; init; }

    /// <summary>Moves measured so far, those of <see cref="OpenBlock"/> included.</summary>
    public long Moves { get; init; }

    /// <summary>The block being filled, with its half-filled bin last, or null on a block boundary.</summary>
    public Block? OpenBlock { get; init; }

    /// <summary>The half-width of the trial cube in a, or a hybrid chain's time step in 1/ω_p.</summary>
    public double Step { get; init; }

    /// <summary>The largest |running − recomputed| energy per ion while measuring, or null before any check.</summary>
    public double? Drift { get; init; }

    /// <summary>The guard's record.</summary>
    public GuardReport Guard { get; init; }

    /// <summary>
    /// The checksum of the positions once the chain stands at the length asked of it, and null before.
    /// </summary>
    public string? Checksum { get; init; }

    /// <inheritdoc cref="ChainCursor.Lesson"/>
    internal Lesson? Lesson { get; init; }

    /// <summary>A length as the chain runs it, once it measures: rounded up to whole trajectories.</summary>
    internal long Whole(long moves) => Phase == ChainPhase.Measuring ? Schedule.RoundUp(moves, TrajectoryMoves) : moves;
}
