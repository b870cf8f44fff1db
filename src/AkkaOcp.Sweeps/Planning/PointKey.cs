using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>Names a point by what it is, never by its place in a plan.</summary>
internal readonly record struct PointKey(double Gamma, int N, Plasma Plasma, MatterState? State = null)
    : IComparable<PointKey>
{
    public Potential Potential => Plasma.Potential;

    /// <summary>The settings that the key alone fixes.</summary>
    public ChainSettings Settings => new() { Gamma = Gamma, N = N, Plasma = Plasma, State = State };

    /// <summary>κ, the mixture and the state, as far as the point has them. Each follows a comma.</summary>
    public string Matter => (Plasma.Kappa > 0 ? $", κ = {Values.Show(Plasma.Kappa)}" : "")
        + (Plasma.Mixture is { } mixture ? $", {mixture}" : "") + (State is { } state ? $", {Values.Show(state)}" : "");

    /// <summary>Stands for all the sizes that have one limit.</summary>
    public PointKey Series => this with { N = 0 };

    /// <summary>The order of the results.</summary>
    public int CompareTo(PointKey other) =>
        (Plasma, State, Gamma, N).CompareTo((other.Plasma, other.State, other.Gamma, other.N));

    /// <summary>The point or series as messages name it. The default potential goes without saying.</summary>
    public override string ToString() => $"Γ = {Values.Show(Gamma)}{(N == 0 ? "" : $", N = {Values.Show(N)}")}"
        + (Potential == Potential.Aaep ? "" : ", Ewald") + Matter;
}

/// <summary>Names one of a point's independent chains. Replicas count from 0.</summary>
internal readonly record struct ChainKey(PointKey Point, int Replica);
