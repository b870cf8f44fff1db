using System.Text.Json.Serialization;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Results;

/// <summary>rdf.csv and sk.csv, and for mixtures the same of each pair of species.</summary>
internal static class StructureTables
{
    public static void Write(string directory, IReadOnlyList<StructureResult> curves)
    {
        Write("rdf.csv", curves.SelectMany(c => c.Rdf, (c, at) => Rdf(c.Point, at)));
        Write("sk.csv", curves.SelectMany(c => c.Sk, (c, at) => Sk(c.Point, at)));
        var pairs = curves.SelectMany(c => c.Partials, (c, pair) => (c.Point, Pair: pair)).ToList();
        if (pairs.Count == 0)
            return;
        Write("rdf-partial.csv", pairs.SelectMany(
            x => x.Pair.Rdf, (x, at) => new PartialRdfRow(Rdf(x.Point, at), x.Pair)));
        Write("sk-partial.csv", pairs.SelectMany(x => x.Pair.Sk, (x, at) => new PartialSkRow(Sk(x.Point, at), x.Pair)));

        void Write<T>(string name, IEnumerable<T> rows) => CsvTable.Write(Path.Combine(directory, name), rows);
    }

    private static RdfRow Rdf(PointKey of, CurvePoint at) => new(Math.Round(at.X, 10), at.Y, at.Error) { Key = of };

    private static SkRow Sk(PointKey of, CurvePoint at) => new(Math.Round(at.X, 10), at.Y, at.Error) { Key = of };

    private record RdfRow(double R, double G, double? GErr) : PointFields;

    private record SkRow(double K, double S, double? SErr) : PointFields;

    private sealed record PartialRdfRow : RdfRow
    {
        public PartialRdfRow(RdfRow row, PartialStructure pair)
            : base(row) => (Z1, Z2) = (pair.Z1, pair.Z2);

        [JsonPropertyOrder(AfterMixture)]
        public double Z1 { get; }

        [JsonPropertyOrder(AfterMixture)]
        public double Z2 { get; }
    }

    private sealed record PartialSkRow : SkRow
    {
        public PartialSkRow(SkRow row, PartialStructure pair)
            : base(row) => (Z1, Z2) = (pair.Z1, pair.Z2);

        [JsonPropertyOrder(AfterMixture)]
        public double Z1 { get; }

        [JsonPropertyOrder(AfterMixture)]
        public double Z2 { get; }
    }
}
