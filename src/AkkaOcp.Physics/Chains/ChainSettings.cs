using System.Globalization;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Chains;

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

    /// <summary>The estimator. It alone may differ when a chain is resumed.</summary>
    public EstimatorKind Estimator { get; init; }

    /// <summary>The state that the chain is meant to be in. A crystal starts on its lattice.</summary>
    public MatterState? State { get; init; }

    /// <summary>κ of the pair potential e^(−κr)/r, in 1/a, up to 10. It needs Ewald's sum.</summary>
    public double Kappa { get; init; }

    /// <summary>The charges, or null for equal ones.</summary>
    public Mixture? Mixture { get; init; }

    /// <summary>The real dynamics between its trajectories, if any.</summary>
    internal Motion? Motion { get; init; }

    internal Matter Matter => Matter.Of(Plasma, State);

    internal bool IsCrystal => Matter.IsCrystal;

    /// <summary>The start that is made.</summary>
    internal StartKind Origin => Matter.Start(Start);

    /// <summary>Whether the cell could be a crystal at any time.</summary>
    internal bool MayFreeze => Matter.StateOf(Origin) != MatterState.Fluid || Matter.MayFreeze(Gamma);

    /// <summary>Whether it starts as a fluid, and can stay one.</summary>
    internal bool IsLastingFluid =>
        Matter.StateOf(Origin) is null or MatterState.Fluid && !IsCrystal && Matter.CanLast(Gamma);

    /// <summary>Whether it starts as a fluid, and is too hot for a crystal to last.</summary>
    internal bool IsSurelyFluid => Matter.StateOf(Origin) == MatterState.Fluid
        && Plasma.Stiffness * (Mixture?.GammaOf(Mixture.Species[^1].Z, Gamma) ?? Gamma) < Matter.LeastCrystalGamma;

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
        { Kappa: not (>= 0 and <= Plasma.MaxKappa) } => Refuse("κ", Kappa, $"from 0 to {Plasma.MaxKappa}"),
        { Kappa: > 0, Potential: Potential.Aaep } => "The AAEP has no screened form. Take Ewald's potential.",
        { Mixture.Species: { } species } when species.Count > Mixture.MostSpecies =>
            Refuse("The number of charges", species.Count, $"{Mixture.MostSpecies} at most"),
        { Mixture.Species: { } species } when species[^1].Z / species[0].Z > Mixture.MaxRatio * (1 + 1e-12) =>
            Refuse("The ratio of the charges", species[^1].Z / species[0].Z, $"{Mixture.MaxRatio} at most"),
        { Mixture: { } mixture } when Array.IndexOf(mixture.Counts(N), 0) is >= 0 and var absent => string.Create(
            CultureInfo.InvariantCulture,
            $"N = {N} holds no ion of Z = {mixture.Species[absent].Z}. Take N = "
            + $"{Math.Ceiling(1 / mixture.Species[absent].Fraction)} or more."),
        { Motion: not null } when Motion.Problem(this) is { } problem => problem,
        { Motion: not null } when new Inertia(this).Counts.Contains(0) =>
            FormattableString.Invariant($"N = {N} holds no ion of one isotope. Take a larger N."),
        _ => StartingConfiguration.Problem(this) ?? MeshNoise.Problem(this),
    };

    private static string Refuse(string name, double value, string allowed) =>
        string.Create(CultureInfo.InvariantCulture, $"{name} is {value}, but must be {allowed}.");
}
