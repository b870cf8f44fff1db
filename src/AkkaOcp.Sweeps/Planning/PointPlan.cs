using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>What is computed at one point, with every default filled in.</summary>
internal sealed record PointPlan
{
    /// <summary>The settings of replica 0.</summary>
    public required ChainSettings Settings { get; init; }

    /// <summary>Measured moves per chain. With <see cref="TargetError"/> it is the cap.</summary>
    public required long Moves { get; init; }

    /// <summary>The error of u at which the point ends. Each of R replicas aims for √R times this.</summary>
    public double? TargetError { get; init; }

    /// <summary>The error asked of the limit, if the sweep chose this point for it. N is 0 until it has.</summary>
    public double? LimitError { get; init; }

    /// <summary>It holds for the moves still to come.</summary>
    public EstimatorKind Estimator { get; init; }

    public bool IsReduced => Estimator == EstimatorKind.Reduced;

    /// <summary>Whether g(r) and S(k) are measured over the moves still to come.</summary>
    public bool Structure { get; init; }

    /// <summary>Where the ions start, for <see cref="StartKind.Given"/>. Points may share one instance.</summary>
    public Configuration? Given { get; init; }

    public int Replicas { get; init; } = 1;

    /// <summary>The point is left out of the limits if its N is smaller.</summary>
    public int? FitMinN { get; init; }

    /// <summary>False where only the target error ends the chains.</summary>
    public bool IsCapped => Moves < long.MaxValue;

    /// <summary>
    /// Whether its cell could be a crystal at any time. Even a small one freezes only well above Γ = 100.
    /// </summary>
    public bool MayFreeze => Settings.Plasma.Stiffness * LargestGamma >= 100
        || Settings.Start is StartKind.Bcc or StartKind.Fcc or StartKind.Given;

    public bool WatchesState => MayFreeze && Settings.N >= BondOrder.FewestIons;

    /// <summary>What its chains measure beyond what all do.</summary>
    public IEnumerable<Observable> Observables => new[]
    {
        Structure ? Observable.Structure : null,
        Structure && Settings.Plasma.IsMixed ? Observable.PartialStructure : null,
        Settings.Kappa > 0 ? Observable.Virial : null,
        IsReduced ? Observable.Controls : null,
        WatchesState ? Observable.BondOrder : null,
    }.OfType<Observable>();

    public PointKey Key => new(Settings.Gamma, Settings.N, Settings.Plasma, Settings.State);

    public IEnumerable<ChainKey> Chains => Enumerable.Range(0, Replicas).Select(replica => new ChainKey(Key, replica));

    private double LargestGamma =>
        Settings.Mixture?.GammaOf(Settings.Mixture.Species[^1].Z, Settings.Gamma) ?? Settings.Gamma;

    public ChainSettings SettingsOf(int replica) => Settings with { Replica = replica };
}
