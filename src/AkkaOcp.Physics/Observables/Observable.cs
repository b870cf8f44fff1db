using AkkaOcp.Physics.Chains;

namespace AkkaOcp.Physics.Observables;

/// <summary>A kind of measurement.</summary>
/// <param name="Name">Stored with its sums. Another layout of the sums needs another name.</param>
/// <param name="Begin">Sets it up for a chain.</param>
/// <param name="BytesPerIon">The memory that it takes.</param>
internal sealed record Observable(string Name, Func<ChainSettings, IMeasurement> Begin, int BytesPerIon = 0)
{
    /// <summary>N_s.</summary>
    public static Observable IonsInSphere { get; } = new("ns", settings => new SphereCount(settings.N));

    /// <summary>g(r) and S(k).</summary>
    public static Observable Structure { get; } = new("structure", settings => new StructureMeasurement(settings), 14);

    /// <summary>Those that every chain measures.</summary>
    public static IReadOnlyList<Observable> Always { get; } = [IonsInSphere];
}
