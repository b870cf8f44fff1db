using System.Text.Json;
using AkkaOcp.Pipeline;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Cli.Tests.Faults;

/// <summary>
/// What the tests of faults share: a look into a journal, and the comparison with an undisturbed run.
/// </summary>
internal static class Survival
{
    /// <summary>Every chain as of its last checkpoint. The sweep may be running.</summary>
    public static ChainRecord[] Saved(this Ocp ocp, string folder) =>
        [.. StoredSweep.Read(ocp.PathOf(folder))?.Chains.Values ?? []];

    /// <summary>Asserts that two runs left the same results, to the bit, and the same tables.</summary>
    public static void AssertSameResults(this Ocp ocp, string expected, string actual)
    {
        Assert.NotEmpty(ocp.Physics(expected));
        Assert.Equal(ocp.Physics(expected), ocp.Physics(actual));
        string[] tables = ["blocks.csv", "limits.csv", "rdf.csv", "sk.csv", "transport.csv"];
        Assert.All(tables.Where(table => File.Exists(ocp.PathOf($"{expected}/{table}"))), table => Assert.Equal(
            File.ReadAllLines(ocp.PathOf($"{expected}/{table}")), File.ReadAllLines(ocp.PathOf($"{actual}/{table}"))));
    }

    public static JsonElement Results(this Ocp ocp, string folder) =>
        JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(ocp.PathOf($"{folder}/results.json")));

    /// <summary>Every field of every point, but those that say where and how fast it ran.</summary>
    private static string[] Physics(this Ocp ocp, string folder) =>
    [
        .. ocp.Results(folder).GetProperty("points").EnumerateArray()
            .SelectMany(point => point.EnumerateObject())
            .Where(field => field.Name is not ("seconds" or "nodes"))
            .Select(field => $"{field.Name} = {field.Value.GetRawText()}"),
    ];
}
