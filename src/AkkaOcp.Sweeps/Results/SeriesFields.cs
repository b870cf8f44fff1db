using System.Text.Json.Serialization;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps.Physical;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Sweeps.Results;

/// <summary>The fields that say which plasma a result is of.</summary>
/// <remarks>In every table Γ, N and the potential come first, and the rest after the older columns.</remarks>
public abstract record SeriesFields
{
    /// <summary>The order of columns that stand between the state and κ, and after the mixture.</summary>
    internal const int AfterState = 11, AfterMixture = 30;

    private protected SeriesFields()
    {
    }

    /// <summary>The coupling parameter Γ.</summary>
    [JsonRequired, JsonPropertyOrder(-3)]
    public double Gamma { get; init; }

    /// <summary>How the periodic images are summed.</summary>
    [JsonRequired, JsonPropertyOrder(-1)]
    public Potential Potential { get; init; }

    /// <summary>The state that was asked for, if any.</summary>
    [JsonPropertyOrder(10)]
    public MatterState? State { get; init; }

    /// <summary>κ of the pair potential e^(−κr)/r, in 1/a.</summary>
    [JsonPropertyOrder(20)]
    public double Kappa { get; init; }

    /// <summary>Charges and fractions as they were asked for, if any were: "6:0.5,8:0.5".</summary>
    [JsonPropertyOrder(21)]
    public string? Mixture { get; init; }

    /// <summary>The same in physical units, if it was asked for by its physical conditions.</summary>
    [JsonPropertyOrder(int.MaxValue), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PhysicalResult? Physical { get; init; }

    internal Plasma Plasma => new(Potential, Kappa, Physics.Mixture.FromSpec(Mixture));

    internal SeriesKey Series
    {
        get => new(Gamma, Plasma, State);
        init => (Gamma, Potential, State, Kappa, Mixture) =
            (value.Gamma, value.Potential, value.State, value.Plasma.Kappa, value.Plasma.Mixture?.Spec);
    }
}

/// <summary>The same for a result of one size.</summary>
public abstract record PointFields : SeriesFields
{
    private protected PointFields()
    {
    }

    /// <summary>The number of ions.</summary>
    [JsonRequired, JsonPropertyOrder(-2)]
    public int N { get; init; }

    internal PointKey Key
    {
        get => new(Series, N);
        init => (Series, N) = value;
    }
}
