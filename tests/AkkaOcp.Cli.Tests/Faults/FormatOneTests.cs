using System.Runtime.CompilerServices;
using System.Text.Json;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Cli.Tests.Faults;

/// <summary>A journal of format 1 must go on to the same results in every later version.</summary>
public sealed class FormatOneTests : IDisposable
{
    private static readonly string[] ExactFields = ["gamma", "n", "moves", "warmup_moves", "blocks", "checksum"];

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task A_half_finished_run_resumes_to_its_known_results()
    {
        string fixture = Path.Combine(AppContext.BaseDirectory, "Fixtures", "format-1");
        Directory.CreateDirectory(_ocp.PathOf("a"));
        File.Copy(Path.Combine(fixture, "journal.db"), _ocp.PathOf("a/journal.db"));
        Assert.Equal(3, _ocp.Saved("a").Select(chain => chain.Summary.Phase).Distinct().Count());

        OcpResult resumed = (await _ocp.RunAsync("resume a --json")).Expect(0);

        Assert.DoesNotContain("damaged", resumed.Errors, StringComparison.Ordinal);
        var known =
            JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(Path.Combine(fixture, "expected.json")))!;
        Assert.Equal(known.Length, resumed.Points.Length);
        foreach (var (expected, actual) in known.Zip(resumed.Points))
        {
            Assert.All(ExactFields, name => Assert.Equal(
                expected.GetProperty(name).GetRawText(), actual.GetProperty(name).GetRawText()));

            // Another vector width makes the same moves, and rounds their energies otherwise.
            double u = expected.GetProperty("u").GetDouble();
            Assert.Equal(u, actual.GetProperty("u").GetDouble(), 1e-5 * Math.Abs(u));
        }
    }

    /// <summary>
    /// Run by hand, and only while no release has written this format. docs/faults.md has the command.
    /// </summary>
    [Fact(Explicit = true)]
    public async Task Make_the_fixture()
    {
        var settings = new ChainSettings { Gamma = 1, N = 40, WarmupMoves = 20_000, BlockMoves = 4000 };
        PointPlan Point(ChainSettings of) => new() { Settings = of, Moves = 10_001 };
        (PointPlan Plan, Func<ChainSummary, bool> Reached)[] stages =
        [
            (Point(settings), chain => chain.WarmupMoves > 5000),
            (Point(settings with { Gamma = 10 }) with { Replicas = 2 }, chain => chain.Moves > 5000),
            (Point(settings with { Gamma = 100 }), chain => chain.Checksum is not null),
            (Point(settings with { N = 1000, Start = StartKind.Tiled }), chain => chain.Guard.Moves > 0),
        ];
        PointPlan unstarted = Point(settings with { Gamma = 0.1 });
        var plan = new SweepPlan("format 1", [unstarted, .. stages.Select(stage => stage.Plan)]);
        await StagedJournal.WriteAsync(
            _ocp.PathOf("half"),
            plan with { Held = new HashSet<PointKey> { unstarted.Key } },
            order => StagedChain.Until(order.Plan, order.Replica, stages.Single(at => at.Plan == order.Plan).Reached));

        // The known results come from chains that were never interrupted.
        await StagedJournal.WriteAsync(
            _ocp.PathOf("whole"), plan, order => StagedChain.Until(order.Plan, order.Replica, stages[2].Reached));
        JsonElement[] whole = (await _ocp.RunAsync("report whole --json")).Expect(0).Points;

        string fixture = Directory.CreateDirectory(Path.Combine(SourceFolder(), "..", "Fixtures", "format-1")).FullName;
        File.Copy(_ocp.PathOf("half/journal.db"), Path.Combine(fixture, "journal.db"), overwrite: true);
        IEnumerable<string> lines = whole.Select(point =>
            "  " + JsonSerializer.Serialize(ExactFields.Append("u").ToDictionary(name => name, point.GetProperty)));
        File.WriteAllText(Path.Combine(fixture, "expected.json"), $"[\n{string.Join(",\n", lines)}\n]\n");
    }

    private static string SourceFolder([CallerFilePath] string file = "") => Path.GetDirectoryName(file)!;
}
