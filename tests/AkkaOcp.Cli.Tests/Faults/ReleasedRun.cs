using System.Globalization;
using System.Text.Json;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline.Storage;

namespace AkkaOcp.Cli.Tests.Faults;

/// <summary>A half-finished sweep written by ocp 0.1.0, and the results that this release gave undisturbed.</summary>
internal static class ReleasedRun
{
    private static readonly string[] ExactFields =
        ["gamma", "n", "potential", "engine", "replicas", "moves", "warmup_moves", "blocks", "checksum"];

    /// <summary>Puts the given files of the fixture into the folder "a", and resumes it.</summary>
    public static async Task AssertResumesAsync(Ocp ocp, params string[] files)
    {
        Directory.CreateDirectory(ocp.PathOf("a"));
        foreach (string file in files)
            File.WriteAllBytes(ocp.PathOf($"a/{Path.GetFileName(file)}"), File.ReadAllBytes(PathOf(file)));
        ChainSummary[] chains = [.. ocp.Saved("a").Select(chain => chain.Summary)];
        Assert.InRange(chains.Count(chain => chain.Checksum is null), 4, 5);
        Assert.Single(chains, chain => chain.Phase != ChainPhase.Measuring);

        OcpResult resumed = (await ocp.RunAsync("resume a --json")).Expect(0);

        Assert.DoesNotContain("damaged", resumed.Errors, StringComparison.Ordinal);
        Assert.Equal(JournalFile.Format, JournalFile.Header(ocp.PathOf("a/journal.db"))[63]);
        var known = JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(PathOf("expected.json")))!;
        Assert.Equal(known.Length, resumed.Points.Length);
        foreach (var (expected, actual) in known.Zip(resumed.Points))
        {
            Assert.All(ExactFields, name => Assert.Equal(
                expected.GetProperty(name).GetRawText(), actual.GetProperty(name).GetRawText()));
            AssertClose(expected.GetProperty("u").GetDouble(), actual.GetProperty("u").GetDouble());
        }

        AssertTable(ocp, "blocks.csv", "moves", "u");
        AssertTable(ocp, "rdf.csv", "r");
        foreach (var (stored, found) in PairsWithin(PathOf("rdf.csv")).Zip(PairsWithin(ocp.PathOf("a/rdf.csv"))))
            Assert.Equal(stored, found, 3e-6 * stored);
        AssertTable(ocp, "sk.csv", "k", "s");
    }

    public static string PathOf(string file) =>
        Path.Combine(AppContext.BaseDirectory, "Fixtures", "release-0.1.0", file);

    private static void AssertTable(Ocp ocp, string table, params string[] columns)
    {
        foreach (string column in columns)
        {
            double[] expected = Column(PathOf(table), column), actual = Column(ocp.PathOf($"a/{table}"), column);
            Assert.Equal(expected.Length, actual.Length);
            foreach (var (known, found) in expected.Zip(actual))
                AssertClose(known, found);
        }
    }

    // Σ g r² of each point, up to each bin. Distances are good to 1e-6, so on another processor a pair at the edge of
    // a bin can fall into the next one. That changes these sums, which grow as r³, by under 3e-6.
    private static IEnumerable<double> PairsWithin(string path)
    {
        double sum = 0, last = 0;
        foreach (var (r, g) in Column(path, "r").Zip(Column(path, "g")))
        {
            (sum, last) = ((r > last ? sum : 0) + g * r * r, r);
            yield return sum;
        }
    }

    private static double[] Column(string path, string name)
    {
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        int index = Array.IndexOf(rows[0], name);
        return [.. rows.Skip(1).Select(row => double.Parse(row[index], CultureInfo.InvariantCulture))];
    }

    // Another vector width makes the same moves, and rounds their sums otherwise.
    private static void AssertClose(double expected, double actual) =>
        Assert.Equal(expected, actual, 1e-5 * Math.Abs(expected));
}
