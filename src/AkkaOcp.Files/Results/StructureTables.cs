using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Results;

/// <summary>rdf.csv and sk.csv.</summary>
internal static class StructureTables
{
    public static void Write(string directory, IReadOnlyList<StructureResult> curves)
    {
        CsvTable.Write(
            Path.Combine(directory, "rdf.csv"),
            curves.SelectMany(c => c.Rdf, (c, at) =>
                new RdfRow(
                    c.Point.Gamma, c.Point.N, c.Point.Potential, Math.Round(at.X, 10), at.Y, at.Error, c.Point.State)));
        CsvTable.Write(
            Path.Combine(directory, "sk.csv"),
            curves.SelectMany(c => c.Sk, (c, at) =>
                new SkRow(
                    c.Point.Gamma, c.Point.N, c.Point.Potential, Math.Round(at.X, 10), at.Y, at.Error, c.Point.State)));
    }

    private sealed record RdfRow(
        double Gamma, int N, Potential Potential, double R, double G, double? GErr, MatterState? State);

    private sealed record SkRow(
        double Gamma, int N, Potential Potential, double K, double S, double? SErr, MatterState? State);
}
