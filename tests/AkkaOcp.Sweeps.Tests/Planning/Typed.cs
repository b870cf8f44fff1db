using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Sweeps.Tests.Planning;

/// <summary>Builds requests from lines such as "gamma=1,2 n=100".</summary>
internal static class Typed
{
    public static SettingValues Values(string line, string place = "the command")
    {
        var values = new SettingValues(place);
        foreach (string[] pair in line.Split(' ').Where(word => word != "").Select(word => word.Split('=')))
            values.Add(Settings.All.Single(setting => setting.Key == pair[0]), [pair[1]], pair[0]);
        return values;
    }

    /// <summary>A start file is named by the seed of its eight ions.</summary>
    public static IReadOnlyList<RequestedPoint> Request(string flags, string top = "", params string[] series) =>
        PlanRequest.Expand(
            new(Values(flags), Values(top, "the top"),
                [.. series.Select((line, i) => Values(line, $"series {i + 1}"))]),
            values => new(new Configuration(8) { [0] = new(values.Get(Settings.Start)!.File![0], 0, 0) }));

    public static void AssertRefused(Func<object?> request, params string[] named)
    {
        string message = Assert.Throws<InputException>(request).Message;
        Assert.All(named, text => Assert.Contains(text, message, StringComparison.Ordinal));
    }
}
