using AkkaOcp.Physics.Chains;

namespace AkkaOcp.Physics.Observables;

/// <summary>A kind of measurement.</summary>
/// <param name="Name">Stored with its sums. Another layout of the sums needs another name.</param>
/// <param name="Begin">Sets it up for a chain.</param>
/// <param name="Bytes">The memory that it takes.</param>
internal sealed record Observable(string Name, Func<ChainSettings, IMeasurement> Begin, Func<ChainSettings, long> Bytes)
{
    /// <summary>The tally that the hybrid sampler itself adds to each bin: [Σ moves × (K/N − 3/2)].</summary>
    public const string KineticName = "kinetic";

    /// <summary>N_s.</summary>
    public static Observable IonsInSphere { get; } = new("ns", settings => new SphereCount(settings.N), _ => 0);

    /// <summary>g(r) and S(k).</summary>
    public static Observable Structure { get; } =
        new("structure", settings => new StructureMeasurement(settings), settings => 14L * settings.N);

    /// <summary>The control variates: see <see cref="ControlSums"/>.</summary>
    public static Observable Controls { get; } =
        new("controls", settings => new ControlMeasurement(settings), TypicalControls.Bytes);

    /// <summary>The shares of the ions that are in a crystal.</summary>
    public static Observable BondOrder { get; } =
        new("order", settings => new BondOrder(settings), settings => 20L * settings.N);

    /// <summary>Those that every chain measures.</summary>
    public static IReadOnlyList<Observable> Always { get; } = [IonsInSphere];
}
