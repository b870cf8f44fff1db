using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>Names a point by what it is, never by its place in a plan.</summary>
internal readonly record struct PointKey(double Gamma, int N, Potential Potential)
{
    /// <summary>The point as messages name it. The default potential goes without saying.</summary>
    public override string ToString() =>
        $"Γ = {Values.Show(Gamma)}, N = {Values.Show(N)}{(Potential == Potential.Aaep ? "" : ", Ewald")}";
}

/// <summary>Names one of a point's independent chains. Replicas count from 0.</summary>
internal readonly record struct ChainKey(PointKey Point, int Replica);
