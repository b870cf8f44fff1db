using System.Runtime.CompilerServices;
using System.Text.Json;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Cli.Tests.Faults;

/// <summary>A journal of any format must go on to the same results in every later version.</summary>
[Collection(InProcess.Collection)]
public sealed class FormatTests : IDisposable
{
    private static readonly string[] ExactFields = ["gamma", "n", "moves", "warmup_moves", "blocks", "checksum"];

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    public static TheoryData<int> Formats => [.. Enumerable.Range(1, JournalFile.Format)];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task A_half_finished_run_resumes_to_its_known_results(int format)
    {
        string fixture = Unpack($"format-{format}");
        Assert.Equal(3, _ocp.Saved("a").Select(chain => chain.Summary.Phase).Distinct().Count());

        AssertKnown(fixture, await _ocp.RunAsync("resume a --json"));
    }

    // Both samplers, screening, a mixture and crystals, as the last release without recipes left them.
    [Fact]
    public async Task A_run_that_release_0_2_0_stopped_goes_on_to_its_results_by_the_same_command()
    {
        string fixture = Unpack("release-0.2.0");
        Assert.InRange(_ocp.Saved("a").Count(chain => chain.Summary.Checksum is null), 7, 12);

        AssertKnown(fixture, await _ocp.RunAsync("run --out a --json", Path.Combine(fixture, "sweep.toml")));
    }

    private string Unpack(string name)
    {
        string fixture = Path.Combine(AppContext.BaseDirectory, "Fixtures", name);
        Directory.CreateDirectory(_ocp.PathOf("a"));
        File.Copy(Path.Combine(fixture, "journal.db"), _ocp.PathOf("a/journal.db"));
        return fixture;
    }

    private static void AssertKnown(string fixture, OcpResult resumed)
    {
        resumed.Expect(0);
        Assert.DoesNotContain("damaged", resumed.Errors, StringComparison.Ordinal);
        var known =
            JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(Path.Combine(fixture, "expected.json")))!;
        Assert.Equal(known.Length, resumed.Points.Length);
        foreach (var (expected, actual) in known.Zip(resumed.Points))
        {
            // Another vector width makes the same Metropolis moves, and rounds their energies otherwise. A hybrid chain
            // then takes another path.
            bool isHybrid = actual.GetProperty("sampler").GetString() == "hybrid";
            Assert.All(isHybrid ? ExactFields[..^1] : ExactFields, name => Assert.Equal(
                expected.GetProperty(name).GetRawText(), actual.GetProperty(name).GetRawText()));

            // Release 0.2.0 used control variates even where they widened the error.
            bool isPlainNow = actual.GetProperty("control_variates").GetInt32() == 0;
            double u = (isPlainNow && expected.TryGetProperty("u_plain", out JsonElement plain) && !isHybrid
                ? plain
                : expected.GetProperty("u")).GetDouble();
            double error = actual.GetProperty("u_err").GetDouble();
            Assert.Equal(u, actual.GetProperty("u").GetDouble(), isHybrid ? 5 * error : 1e-5 * Math.Abs(u));
        }
    }

    /// <summary>
    /// Run by hand, and only while no release has written the present format. docs/faults.md has the command.
    /// </summary>
    [Fact(Explicit = true)]
    public async Task Make_the_fixture()
    {
        var settings = new ChainSettings { Gamma = 1, N = 40, WarmupMoves = 20_000, BlockMoves = 4000 };
        var mixture = Mixture.FromSpec("1:2,3:1");
        var crystal = new ChainSettings
        {
            Gamma = 300,
            N = 54,
            Potential = Potential.Ewald,
            State = MatterState.Bcc,
            Start = StartKind.Bcc,
            Sampler = SamplerKind.Hybrid,
            WarmupMoves = 50_000,
            BlockMoves = 100_000,
        };
        PointPlan Point(ChainSettings of) => new() { Settings = of, Moves = 10_001 };
        (PointPlan Plan, Func<ChainSummary, bool> Reached)[] stages =
        [
            (Point(settings), chain => chain.WarmupMoves > 5000),
            (Point(settings with { Gamma = 10 }) with { Replicas = 2 }, chain => chain.Moves > 5000),
            (Point(settings with { Gamma = 100 }), chain => chain.Checksum is not null),
            (Point(settings with { N = 1000, Start = StartKind.Tiled }), chain => chain.Guard.Moves > 0),
            (Point(settings with { Plasma = new(Potential.Ewald, 1, mixture) }), chain => chain.WarmupMoves > 5000),
            (Point(settings with { Mixture = mixture }) with { Structure = true }, chain => chain.Moves > 5000),
            (Point(crystal) with { Moves = 300_000, Estimator = EstimatorKind.Reduced }, chain =>
                chain.Moves > 150_000),
        ];
        PointPlan unstarted = Point(settings with { Gamma = 0.1 });
        var plan = new SweepPlan($"format {JournalFile.Format}", [unstarted, .. stages.Select(stage => stage.Plan)]);
        await StagedJournal.WriteAsync(
            _ocp.PathOf("half"),
            plan with { Held = new HashSet<PointKey> { unstarted.Key } },
            order => StagedChain.Until(order.Plan, order.Replica, stages.Single(at => at.Plan == order.Plan).Reached));

        // The known results come from chains that were never interrupted.
        await StagedJournal.WriteAsync(
            _ocp.PathOf("whole"), plan, order => StagedChain.Until(order.Plan, order.Replica, stages[2].Reached));
        JsonElement[] whole = (await _ocp.RunAsync("report whole --json")).Expect(0).Points;

        string fixture = Directory.CreateDirectory(
            Path.Combine(SourceFolder(), "..", "Fixtures", $"format-{JournalFile.Format}")).FullName;
        File.Copy(_ocp.PathOf("half/journal.db"), Path.Combine(fixture, "journal.db"), overwrite: true);
        IEnumerable<string> lines = whole.Select(point =>
            "  " + JsonSerializer.Serialize(ExactFields.Append("u").ToDictionary(name => name, point.GetProperty)));
        File.WriteAllText(Path.Combine(fixture, "expected.json"), $"[\n{string.Join(",\n", lines)}\n]\n");
    }

    private static string SourceFolder([CallerFilePath] string file = "") => Path.GetDirectoryName(file)!;
}
