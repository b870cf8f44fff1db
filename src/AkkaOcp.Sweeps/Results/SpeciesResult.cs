using System.Text.Json.Serialization;

namespace AkkaOcp.Sweeps.Results;

/// <summary>So many ions of one charge.</summary>
/// <param name="Z">The charge.</param>
/// <param name="Count">The ions.</param>
public sealed record SpeciesResult(double Z, int Count)
{
    /// <summary>The energy of one of these ions, Γ z φ/2. Its mean over all ions is u.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? U { get; init; }

    /// <summary>Its error.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? UErr { get; init; }

    /// <summary>∂f/∂ln Z of this charge, at fixed Γ and fractions.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DfDlnz { get; init; }

    /// <summary>Its error.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DfDlnzErr { get; init; }

    /// <summary>In u, where dynamics tells the isotopes apart.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Mass { get; init; }

    /// <summary>Their self-diffusion in this cell, in a² ω_p.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Diffusion { get; init; }

    /// <summary>Its error.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DiffusionErr { get; init; }
}
