using AkkaOcp.Physics;

namespace AkkaOcp.Sweeps.Planning;

/// <summary>Names a point by what it is, never by its place in a plan.</summary>
internal readonly record struct PointKey(double Gamma, int N, Potential Potential);

/// <summary>Names one of a point's independent chains. Replicas count from 0.</summary>
internal readonly record struct ChainKey(PointKey Point, int Replica);
