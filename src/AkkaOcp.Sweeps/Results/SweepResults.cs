using System.Reflection;

namespace AkkaOcp.Sweeps.Results;

/// <summary>The content of results.json. The analysis fills in the physics, and the run what it alone knows.</summary>
internal sealed record SweepResults
{
    public const int CurrentFormat = 1;

    /// <summary>The product's version, without build metadata.</summary>
    public static readonly string CurrentVersion = typeof(SweepResults).Assembly
        .GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    public int Format { get; init; } = CurrentFormat;

    public string Version { get; init; } = CurrentVersion;

    public required string Name { get; init; }

    /// <summary>Whether every point is complete.</summary>
    public bool Complete { get; init; }

    /// <summary>Whether a run was under way at <see cref="Written"/>.</summary>
    public bool Running { get; init; }

    public DateTimeOffset? Written { get; init; }

    public double? SecondsLeft { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<NodeResult> Nodes { get; init; } = [];

    /// <summary>By potential, then state, then Γ, then N.</summary>
    public required IReadOnlyList<PointResult> Points { get; init; }

    /// <summary>By potential, then state, then Γ, then model.</summary>
    public IReadOnlyList<LimitResult> Limits { get; init; } = [];

    public IReadOnlyList<EquationOfStateResult> EquationOfState { get; init; } = [];

    /// <summary>One for each state that has limits, in a sweep that asks for any state.</summary>
    public IReadOnlyList<StateFitResult> FreeEnergies { get; init; } = [];

    public IReadOnlyList<MeltingResult> Melting { get; init; } = [];
}

/// <summary>A process that works on a running sweep.</summary>
/// <param name="Name">Its host and process.</param>
/// <param name="Workers">The cores that it lends.</param>
/// <param name="Running">The chains that it runs, in words.</param>
internal sealed record NodeResult(string Name, int Workers, IReadOnlyList<string> Running);
