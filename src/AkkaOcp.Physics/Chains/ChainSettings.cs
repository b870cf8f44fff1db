using System.Globalization;
using AkkaOcp.Physics.Model;

namespace AkkaOcp.Physics.Chains;

/// <summary>How the ions are moved. Every sampler has the same averages.</summary>
public enum SamplerKind
{
    /// <summary>Trial moves of one ion at a time, as in the paper.</summary>
    Metropolis,

    /// <summary>Trajectories of all ions at once. A move is the force on one ion, evaluated once.</summary>
    Hybrid,

    /// <summary>
    /// The one that reaches a given error sooner, picked from Γ, N, the potential and the engine alone.
    /// </summary>
    Auto,
}

/// <summary>How energies and forces are summed. In a Metropolis chain it changes the speed, not the moves.</summary>
public enum EngineKind
{
    /// <summary>The faster engine, picked from Γ, N and the potential alone.</summary>
    Auto,

    /// <summary>A vector sum over all ions: O(N) a move.</summary>
    Direct,

    /// <summary>Near ions from cell lists and the rest from a mesh: nearly O(1) a move.</summary>
    Mesh,
}

/// <summary>Where the ions stand before the warm-up.</summary>
public enum StartKind
{
    /// <summary>Tiled for a large cell, and random otherwise.</summary>
    Auto,

    /// <summary>Independent and uniform.</summary>
    Random,

    /// <summary>Copies of a smaller cell that was equilibrated first.</summary>
    Tiled,

    /// <summary>The body-centred cubic lattice: N = 2c³.</summary>
    Bcc,

    /// <summary>The face-centred cubic lattice: N = 4c³.</summary>
    Fcc,

    /// <summary>A configuration that the caller supplies.</summary>
    Given,
}

/// <summary>All that fixes a chain. Its length is not among it: any chain can be run further.</summary>
public sealed record ChainSettings
{
    /// <summary>The largest number of ions in a chain.</summary>
    public const int MaxN = 100_000_000;

    /// <summary>The coupling parameter Γ = (Ze)²/(a kT).</summary>
    public required double Gamma { get; init; }

    /// <summary>The number of ions, from 2 to <see cref="MaxN"/>.</summary>
    public required int N { get; init; }

    /// <summary>The interaction.</summary>
    public Potential Potential { get; init; }

    /// <summary>With Γ, N, the potential and the replica, it selects the random numbers.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Tells apart independent chains of one point, from 0.</summary>
    public int Replica { get; init; }

    /// <summary>Moves to discard, or null to go on until the energy has settled.</summary>
    public long? WarmupMoves { get; init; }

    /// <summary>Measured moves per block. A hybrid chain rounds them up to whole trajectories.</summary>
    public long BlockMoves { get; init; } = 2_000_000;

    /// <summary>The share of accepted moves that the warm-up tunes a Metropolis step toward.</summary>
    public double Acceptance { get; init; } = 0.5;

    /// <summary>The starting configuration.</summary>
    public StartKind Start { get; init; }

    /// <summary>The engine.</summary>
    public EngineKind Engine { get; init; }

    /// <summary>The sampler.</summary>
    public SamplerKind Sampler { get; init; }

    /// <summary>
    /// The state that the chain is meant to be in, which the hybrid sampler and its mesh are set up for.
    /// </summary>
    internal MatterState? State { get; init; }

    internal bool IsCrystal => Lattice.Of(State) is not null;

    /// <inheritdoc cref="Plasma.Kappa"/>
    internal double Kappa { get; init; }

    /// <inheritdoc cref="Plasma.Mixture"/>
    internal Mixture? Mixture { get; init; }

    internal Plasma Plasma
    {
        get => new(Potential, Kappa, Mixture);
        init => (Potential, Kappa, Mixture) = value;
    }

    /// <inheritdoc cref="Plasma.Strength"/>
    internal double Strength => Plasma.Strength(Gamma);

    /// <summary>Why no chain can run with these settings, and how to mend them. Null if one can.</summary>
    public string? Problem() => this switch
    {
        { Gamma: not (> 0 and < double.PositiveInfinity) } => Refuse("Γ", Gamma, "a positive number"),
        { N: < 2 or > MaxN } => Refuse("N", N, $"from 2 to {MaxN}"),
        { Replica: < 0 } => Refuse("The replica", Replica, "0 or more"),
        { WarmupMoves: < 0 and long moves } => Refuse("The warm-up", moves, "0 moves or more"),
        { BlockMoves: < 1 } => Refuse("The block length", BlockMoves, "1 move or more"),
        { Acceptance: not (> 0 and < 1) } => Refuse("The acceptance", Acceptance, "between 0 and 1"),
        { Mixture: { } mixture } when Array.IndexOf(mixture.Counts(N), 0) is >= 0 and var absent => string.Create(
            CultureInfo.InvariantCulture,
            $"N = {N} holds no ion of Z = {mixture.Species[absent].Z}. Take N = "
            + $"{Math.Ceiling(1 / mixture.Species[absent].Fraction)} or more."),
        _ => StartingConfiguration.Problem(this),
    };

    private static string Refuse(string name, double value, string allowed) =>
        string.Create(CultureInfo.InvariantCulture, $"{name} is {value}, but must be {allowed}.");
}
