using System.Text.Json.Serialization;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Sweeps.Results;

/// <summary>How the limit N → ∞ is taken.</summary>
internal enum LimitModel
{
    /// <summary>The paper's u(N) = u∞ + b N^(−γ).</summary>
    Power,

    /// <summary>u(N) = u∞ + δ(N), with δ from linear screening theory.</summary>
    Screened,

    /// <summary>The same for a crystal, with δ from its phonons.</summary>
    Phonon,
}

/// <summary>The thermodynamic limit of u at one Γ, by one model. An unknown figure is null.</summary>
internal sealed record LimitResult
{
    public required double Gamma { get; init; }

    public required Potential Potential { get; init; }

    public required LimitModel Model { get; init; }

    public double? U { get; init; }

    /// <summary>The propagated error times max(1, √(χ²/dof)).</summary>
    public double? UErr { get; init; }

    /// <summary>The propagated error times √(χ²/dof): the paper's convention.</summary>
    public double? UErrScaled { get; init; }

    public double? B { get; init; }

    public double? Exponent { get; init; }

    public double? Chi2 { get; init; }

    public int? Dof { get; init; }

    public IReadOnlyList<int> ExcludedN { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<int> FittedN { get; init; } = [];

    /// <summary>Marks the model to quote at this Γ and potential: one at most.</summary>
    public bool Quote { get; init; }

    /// <summary>False while a point of this Γ and potential is unfinished.</summary>
    public bool Complete { get; init; } = true;

    /// <summary>
    /// The part of <see cref="UErr"/> that allows for the finite size and the mesh, where it has one.
    /// </summary>
    public double? USystematicErr { get; init; }

    /// <summary>The state that was asked for, if any.</summary>
    public MatterState? State { get; init; }

    public double Kappa { get; init; }

    /// <summary>Charges and fractions, if any were named.</summary>
    public string? Mixture { get; init; }

    /// <summary>u of an unscreened mixture, less the linear mixing rule.</summary>
    public double? UMixing { get; init; }

    public double? UMixingErr { get; init; }

    /// <summary>The same by the fit of Potekhin and others (2009).</summary>
    public double? UMixingPublished { get; init; }

    /// <summary>∫ u_mixing dΓ/Γ, where the sweep allows.</summary>
    public double? FMixing { get; init; }

    public double? FMixingErr { get; init; }

    public double? FMixingPublished { get; init; }

    [JsonIgnore]
    public Plasma Plasma => new(Potential, Kappa, Physics.Model.Mixture.FromSpec(Mixture));

    /// <summary>Whether the theories and the published values apply.</summary>
    [JsonIgnore]
    public bool IsOneComponent => Kappa == 0 && Mixture is null;

    [JsonIgnore]
    public PointKey Series => new(Gamma, 0, Plasma, State);

    /// <summary>Whether there is nothing to show.</summary>
    [JsonIgnore]
    public bool IsBlank => U is null && Warnings.Count == 0;
}
