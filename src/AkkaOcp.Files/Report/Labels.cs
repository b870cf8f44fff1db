using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Report;

/// <summary>How the report names a potential, a coupling and a point.</summary>
internal static class Labels
{
    public static string Of(Potential potential) => potential == Potential.Aaep ? "AAEP" : "Ewald";

    public static string Of(double gamma, Potential potential) => $"Γ = {Notation.Number(gamma)}, {Of(potential)}";

    public static string Of(double gamma, int n) => $"Γ = {Notation.Number(gamma)}, N = {Notation.Count(n)}";

    public static string Of(PointKey point) => $"{Of(point.Gamma, point.N)}, {Of(point.Potential)}";
}
