using System.Text.Json.Serialization;

namespace AkkaOcp.Sweeps.Results;

/// <summary>The self-diffusion of one kind of ion, in the limit.</summary>
/// <param name="Z">Its charge.</param>
/// <param name="Mass">Its mass in u.</param>
/// <param name="Diffusion">In a² ω_p.</param>
/// <param name="DiffusionErr">Its whole error.</param>
public sealed record SpeciesTransport(double Z, double Mass, double Diffusion, double DiffusionErr);

/// <summary>
/// The limits N → ∞ and dt → 0 of the transport coefficients at one Γ. Errors include what is left of size, step and
/// window. An unknown figure is null.
/// </summary>
public sealed record TransportResult : SeriesFields
{
    /// <summary>Self-diffusion in a² ω_p: in a mixture the mean over the ions.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? Diffusion { get; init; }

    /// <summary>Its whole error.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? DiffusionErr { get; init; }

    /// <summary>Shear viscosity in m n a² ω_p.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? Viscosity { get; init; }

    /// <summary>Its whole error.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? ViscosityErr { get; init; }

    /// <summary>Of two kinds of ions, in a² ω_p, with a thermodynamic factor of 1.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? Interdiffusion { get; init; }

    /// <summary>Its whole error.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public double? InterdiffusionErr { get; init; }

    /// <summary>Each kind of ion in a mixture.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public IReadOnlyList<SpeciesTransport>? Species { get; init; }

    /// <summary>The sizes that they rest on.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public IReadOnlyList<int> FittedN { get; init; } = [];

    /// <summary>False while a point of this Γ is unfinished.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public bool Complete { get; init; }

    /// <summary>What a reader should know before quoting them.</summary>
    [JsonPropertyOrder(AfterMixture)]
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
