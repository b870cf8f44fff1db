using System.Reflection;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Sweeps.Results;

/// <summary>The content of results.json. The analysis fills in the physics, and the run what it alone knows.</summary>
public sealed record SweepResults
{
    internal const int CurrentFormat = 1;

    /// <summary>The product's version, without build metadata.</summary>
    internal static readonly string CurrentVersion = typeof(SweepResults).Assembly
        .GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    /// <summary>That of results.json.</summary>
    public int Format { get; init; } = CurrentFormat;

    /// <summary>That of the program which wrote it.</summary>
    public string Version { get; init; } = CurrentVersion;

    /// <summary>The title.</summary>
    public required string Name { get; init; }

    /// <summary>Whether every point is complete.</summary>
    public bool Complete { get; init; }

    /// <summary>Whether a run was under way at <see cref="Written"/>.</summary>
    public bool Running { get; init; }

    /// <summary>When the command wrote it.</summary>
    public DateTimeOffset? Written { get; init; }

    /// <summary>As the command estimates it.</summary>
    public double? SecondsLeft { get; init; }

    /// <summary>How the plan differs from the request.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The processes of a running cluster.</summary>
    public IReadOnlyList<NodeResult> Nodes { get; init; } = [];

    /// <summary>By potential, then state, then Γ, then N.</summary>
    public required IReadOnlyList<PointResult> Points { get; init; }

    /// <summary>By potential, then state, then Γ, then model.</summary>
    public IReadOnlyList<LimitResult> Limits { get; init; } = [];

    /// <summary>The fluid again, for each potential. Prefer <see cref="FreeEnergies"/>.</summary>
    public IReadOnlyList<EquationOfStateResult> EquationOfState { get; init; } = [];

    /// <summary>One for each state that has limits, in a sweep that asks for any state.</summary>
    public IReadOnlyList<StateFitResult> FreeEnergies { get; init; } = [];

    /// <summary>Where their free energies cross.</summary>
    public IReadOnlyList<MeltingResult> Melting { get; init; } = [];

    /// <summary>The limits of diffusion and viscosity, for each series that has run dynamics.</summary>
    public IReadOnlyList<TransportResult> Transport { get; init; } = [];

    /// <summary>The free energy of mixing in each state, in a finished sweep that has mixed crystals.</summary>
    public IReadOnlyList<MixingFitResult> MixingFits { get; init; } = [];

    /// <summary>What follows from those for each pair of charges that was run at several fractions.</summary>
    public IReadOnlyList<PhaseDiagram> PhaseDiagrams { get; init; } = [];

    /// <summary>The fits behind the free energies, one for each κ. They are not written.</summary>
    internal IReadOnlyList<Eos> Fits { get; init; } = [];
}

/// <summary>A process that works on a running sweep.</summary>
/// <param name="Name">Its host and process.</param>
/// <param name="Workers">The cores that it lends.</param>
/// <param name="Running">The chains that it runs, in words.</param>
public sealed record NodeResult(string Name, int Workers, IReadOnlyList<string> Running);
