using System.Text.Json.Serialization;

namespace AkkaOcp.Sweeps.Results;

/// <summary>How the limit N → ∞ is taken.</summary>
public enum LimitModel
{
    /// <summary>The paper's u(N) = u∞ + b N^(−γ).</summary>
    Power,

    /// <summary>u(N) = u∞ + δ(N), with δ from linear response. The files spell it "screened".</summary>
    [JsonStringEnumMemberName("screened")]
    Corrected,

    /// <summary>The same for a crystal, with δ from its phonons.</summary>
    Phonon,
}

/// <summary>The thermodynamic limit of u at one Γ, by one model. An unknown figure is null.</summary>
public sealed record LimitResult : SeriesFields
{
    /// <summary>How the limit is taken.</summary>
    public required LimitModel Model { get; init; }

    /// <summary>The energy per ion, in kT.</summary>
    public double? U { get; init; }

    /// <summary>Its whole error.</summary>
    public double? UErr { get; init; }

    /// <summary>The propagated error times √(χ²/dof): the paper's convention.</summary>
    public double? UErrScaled { get; init; }

    /// <summary>b of the power law.</summary>
    public double? B { get; init; }

    /// <summary>γ of the power law.</summary>
    public double? Exponent { get; init; }

    /// <summary>The weighted sum of squared residuals.</summary>
    public double? Chi2 { get; init; }

    /// <summary>The sizes less the parameters. With none the fit is untested.</summary>
    public int? Dof { get; init; }

    /// <summary>The sizes that are left out.</summary>
    public IReadOnlyList<int> ExcludedN { get; init; } = [];

    /// <summary>What a reader should know before quoting it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The sizes that it rests on.</summary>
    public IReadOnlyList<int> FittedN { get; init; } = [];

    /// <summary>Marks the model to quote at this Γ and potential: one at most.</summary>
    public bool Quote { get; init; }

    /// <summary>False while a point of this Γ and potential is unfinished.</summary>
    public bool Complete { get; init; } = true;

    /// <summary>
    /// The part of <see cref="UErr"/> that allows for the finite size and the mesh, where it has one.
    /// </summary>
    public double? USystematicErr { get; init; }

    /// <summary>u of an unscreened mixture, less the linear mixing rule.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? UMixing { get; init; }

    /// <summary>Its standard error.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? UMixingErr { get; init; }

    /// <summary>The same by the fit of Potekhin and others (2009).</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? UMixingPublished { get; init; }

    /// <summary>∫ u_mixing dΓ/Γ, where the sweep allows.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? FMixing { get; init; }

    /// <summary>Its standard error.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? FMixingErr { get; init; }

    /// <summary>The same by the fit of Potekhin and others (2009).</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? FMixingPublished { get; init; }

    /// <summary>The excess pressure in nkT: u/3, or with screening the corrected limit of the virial.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? Pressure { get; init; }

    /// <summary>Its whole error.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? PressureErr { get; init; }

    /// <summary>The pairs' part of a screened u, with the same error.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? UPair { get; init; }

    /// <summary>The pairs' part of a screened pressure, with the same error.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? PressurePair { get; init; }

    /// <summary>Whether there is nothing to show.</summary>
    internal bool IsBlank => U is null && Warnings.Count == 0;
}
