using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>Names a point by what it is, never by its place in a plan.</summary>
internal readonly record struct PointKey(double Gamma, int N, Potential Potential, MatterState? State = null)
    : IComparable<PointKey>
{
    /// <summary>Stands for all the sizes that have one limit.</summary>
    public PointKey Series => this with { N = 0 };

    /// <summary>The order of the results.</summary>
    public int CompareTo(PointKey other) =>
        (Potential, State, Gamma, N).CompareTo((other.Potential, other.State, other.Gamma, other.N));

    /// <summary>The point or series as messages name it. The default potential goes without saying.</summary>
    public override string ToString() => $"Γ = {Values.Show(Gamma)}{(N == 0 ? "" : $", N = {Values.Show(N)}")}"
        + (Potential == Potential.Aaep ? "" : ", Ewald") + (State is { } state ? $", {Values.Show(state)}" : "");
}

/// <summary>Names one of a point's independent chains. Replicas count from 0.</summary>
internal readonly record struct ChainKey(PointKey Point, int Replica);
