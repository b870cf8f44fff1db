using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Report;

/// <summary>How the report names a potential, a coupling and a point.</summary>
internal static class Labels
{
    public static string Of(Potential potential) => potential == Potential.Aaep ? "AAEP" : "Ewald";

    /// <summary>A point or a series.</summary>
    public static string Of(PointKey point) => $"{Of(point.Gamma, point.N)}, {Plasma(point)}";

    public static string Of(double gamma, int n) =>
        $"Γ = {Notation.Number(gamma)}" + (n == 0 ? "" : $", N = {Notation.Count(n)}");

    /// <summary>The potential, and the state if one was asked for.</summary>
    public static string Plasma(PointKey point) => Of(point.Potential) + State(", ", point);

    /// <summary>The part of a figure's name that tells its series.</summary>
    public static string Stem(PointKey point) =>
        $"{Notation.Name(point.Potential)}{State("-", point)}-gamma{Notation.Number(point.Gamma)}";

    public static string State(string before, PointKey point) =>
        point.State is { } state ? before + Notation.Name(state) : "";
}
