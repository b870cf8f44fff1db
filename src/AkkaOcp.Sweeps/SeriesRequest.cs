using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Sweeps;

/// <summary>
/// One plasma at some couplings and sizes, like a <c>[[series]]</c> of a sweep file. What is left null has the default
/// of <c>ocp run</c>.
/// </summary>
public sealed class SeriesRequest
{
    /// <summary>The couplings Γ.</summary>
    public required IReadOnlyList<double> Gamma { get; init; }

    /// <summary>The numbers of ions. Without them the sweep chooses its own, for <see cref="TargetError"/>.</summary>
    public IReadOnlyList<int>? N { get; init; }

    /// <summary>The error of u: of each point, or without <see cref="N"/> of each limit.</summary>
    public double? TargetError { get; init; }

    /// <summary>κ of the pair potential e^(−κr)/r, in 1/a.</summary>
    public double? Kappa { get; init; }

    /// <summary>The charges, if they are not all alike.</summary>
    public Mixture? Mixture { get; init; }

    /// <summary>The state to start in and to watch.</summary>
    public MatterState? State { get; init; }

    /// <summary>How the periodic images are summed.</summary>
    public Potential? Potential { get; init; }

    /// <summary>How the ions move.</summary>
    public SamplerKind? Sampler { get; init; }

    /// <summary>How u is taken from a chain.</summary>
    public EstimatorKind? Estimator { get; init; }

    /// <summary>How energies and forces are summed.</summary>
    public EngineKind? Engine { get; init; }

    /// <summary>Whether real dynamics measures diffusion and viscosity.</summary>
    public bool Transport { get; init; }

    /// <summary>The same, to this relative error: of each point, or without <see cref="N"/> of their limits.</summary>
    public double? TransportError { get; init; }

    /// <summary>Measured moves per chain. With <see cref="TargetError"/> it is the cap.</summary>
    public long? Moves { get; init; }

    /// <summary>Moves to discard. By default they go on until the energy has settled.</summary>
    public long? WarmupMoves { get; init; }

    /// <summary>Moves per block.</summary>
    public long? BlockMoves { get; init; }

    /// <summary>Independent chains per point.</summary>
    public int? Replicas { get; init; }

    /// <summary>Selects the random numbers.</summary>
    public long? Seed { get; init; }

    /// <summary>Goes through the readers of the flags, so both are held to the same bounds.</summary>
    internal SettingValues Read(string place)
    {
        var values = new SettingValues(place);
        Add(Settings.Gamma, [.. Gamma]);
        if (N is not null)
            Add(Settings.N, [.. N]);
        Add(Settings.TargetError, TargetError);
        Add(Settings.Transport, Transport ? "true" : null);
        Add(Settings.TransportError, TransportError);
        Add(Settings.Kappa, Kappa);
        Add(Settings.Mixture, Mixture);
        Add(Settings.State, State);
        Add(Settings.Potential, Potential);
        Add(Settings.Sampler, Sampler);
        Add(Settings.Estimator, Estimator);
        Add(Settings.Engine, Engine);
        Add(Settings.Moves, Moves);
        Add(Settings.Warmup, WarmupMoves);
        Add(Settings.BlockMoves, BlockMoves);
        Add(Settings.Replicas, Replicas);
        Add(Settings.Seed, Seed);
        return values;

        void Add(Setting setting, params object?[] items)
        {
            if (items is not [null])
                values.Add(setting, [.. items.Select(Values.Show)], $"{setting.Key} in {place}");
        }
    }
}
