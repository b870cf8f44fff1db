using System.Text.RegularExpressions;
using AkkaOcp.Files.SweepFiles;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Tests.Commands;

[Collection(InProcess.Collection)]
public sealed partial class HelpAndSampleTests : IDisposable
{
    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task Every_command_has_help_with_an_example()
    {
        string overview = (await _ocp.RunAsync("--help")).Expect(0).Output;
        string list = overview.Split("Commands:")[1].Split("Examples:")[0];
        HashSet<string> commands = [.. Listed().Matches(list).Select(match => match.Value)];

        Assert.Superset(new HashSet<string> { "run", "resume", "status", "report", "fit", "init" }, commands);
        foreach (string command in commands)
            Assert.Matches($@"Examples:\s+ocp {command}\b", (await _ocp.RunAsync($"{command} --help")).Output);
    }

    [Fact]
    public async Task The_version_is_that_of_the_results() => Assert.Equal(
        SweepResults.CurrentVersion, (await _ocp.Start("--version").ExitAsync()).Expect(0).Output.Trim());

    [Fact]
    public async Task A_shell_can_ask_for_completions()
    {
        Assert.Equal("--sampler", (await _ocp.RunAsync("[suggest:10]", "run --samp")).Expect(0).Output.Trim());
        Assert.Equal("madelung", (await _ocp.RunAsync("[suggest:4]", "made")).Expect(0).Output.Trim());
    }

    [Theory]
    [InlineData("precision", "precision.toml")]
    [InlineData("melting", "melting.toml")]
    [InlineData("yukawa", "yukawa.toml")]
    [InlineData("mixture", "carbon-oxygen.toml")]
    public async Task Init_writes_the_other_samples(string name, string file)
    {
        (await _ocp.RunAsync($"init {name}")).Expect(0);

        Assert.Equal(File.ReadAllText(Ocp.Sample(file)), File.ReadAllText(_ocp.PathOf($"{name}.toml")));
    }

    [Fact]
    public async Task Init_writes_a_sample_once_and_a_dry_run_prices_it()
    {
        (await _ocp.RunAsync("init")).Expect(0);
        Assert.Equal(File.ReadAllText(Ocp.Sample("quick.toml")), File.ReadAllText(_ocp.PathOf("quick.toml")));
        (await _ocp.RunAsync("init paper --to quick.toml")).ExpectRefusal("quick.toml exists");

        OcpResult dry = (await _ocp.RunAsync("run quick.toml --gamma 1 --dry-run --json")).Expect(0);
        Assert.Equal(4, dry.Points.Length);
        Assert.All(dry.Points, point => Assert.All(
            ["seconds", "memory_bytes", "disk_bytes"], field => Assert.True(point.GetProperty(field).GetDouble() > 0)));
        Assert.False(Directory.Exists(_ocp.PathOf("runs")));
    }

    [Theory]
    [InlineData("quick.toml", 12, 48e6, 0)]
    [InlineData("paper.toml", 30, (21 * 1e7) + (9 * 1e8), 3)]
    [InlineData("structure.toml", 10, 10 * 5e7, 0)]
    [InlineData("paper-ewald.toml", 13, 13 * 1e7, 0)]
    public void A_sample_holds_its_points(string name, int points, double moves, int unfitted)
    {
        PointPlan[] plans =
        [
            .. PlanRequest.Expand(SweepFile.Read(Ocp.Sample(name), new("the command")), _ => new(new(2)))
                .Select(point => point.Plan),
        ];

        Assert.Equal((points, moves), (plans.Length, plans.Sum(plan => (double)plan.Moves)));
        Assert.Equal(unfitted, plans.Count(plan => plan.Key.N < plan.FitMinN));
    }

    [GeneratedRegex(@"(?<=^  )[a-z]+", RegexOptions.Multiline)]
    private static partial Regex Listed();
}
