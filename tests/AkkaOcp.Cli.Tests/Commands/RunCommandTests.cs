namespace AkkaOcp.Cli.Tests.Commands;

[Collection(InProcess.Collection)]
public sealed class RunCommandTests : IDisposable
{
    private const string Small = "run --gamma 1 --n 32,64,128 --moves 1e5";

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task A_run_prints_its_table_and_status_and_report_agree_with_it()
    {
        OcpResult run = (await _ocp.RunAsync(Small)).Expect(0);
        Assert.Matches(@"\n *1 +64 +−0\.57\d+\(\d\d\)", run.Output);
        Assert.Matches(@"\n *1 +corrected +−0\.57\d+\(\d\d\)", run.Output);
        Assert.All(run.Errors.TrimEnd().Split('\n'), line => Assert.StartsWith("ocp: ", line));
        Assert.DoesNotContain('\e', run.Output + run.Errors);

        OcpResult status = (await _ocp.RunAsync("status runs/sweep --json")).Expect(0);
        Assert.Equal(File.ReadAllText(_ocp.PathOf("runs/sweep/results.json")), status.Output);

        string points = File.ReadAllText(_ocp.PathOf("runs/sweep/points.csv"));
        File.Delete(_ocp.PathOf("runs/sweep/points.csv"));
        Assert.Equal(run.Output, (await _ocp.RunAsync("report runs/sweep")).Expect(0).Output);
        Assert.Equal(points, File.ReadAllText(_ocp.PathOf("runs/sweep/points.csv")));

        OcpResult fit = (await _ocp.RunAsync("fit runs/sweep/points.csv --json")).Expect(0);
        Assert.Equal(Limits(status, "u"), Limits(fit, "u"));
        OcpResult refit = (await _ocp.RunAsync("report runs/sweep --fit-min-n 100 --json")).Expect(0);
        Assert.All(Limits(refit, "excluded_n"), excluded => Assert.Matches(@"32,\s+64", excluded));
    }

    [Fact]
    public async Task A_stored_sweep_refuses_a_conflict_untouched_and_keeps_what_is_not_asked_for()
    {
        OcpResult first = (await _ocp.RunAsync(Small + " --json")).Expect(0);
        var before = _ocp.Fingerprint("runs");

        (await _ocp.RunAsync(Small + " --seed 2")).ExpectRefusal("--seed 1, not 2");
        (await _ocp.RunAsync(Small + " --warmup 1e4")).ExpectRefusal("--warmup auto, not 1e4");
        (await _ocp.RunAsync("status sweep")).ExpectRefusal("Did you mean runs");
        OcpResult dry = (await _ocp.RunAsync(Small + " --dry-run --json")).Expect(0);
        Assert.All(dry.Points, point => Assert.Equal(0, point.GetProperty("seconds").GetDouble()));
        Assert.Equal(before, _ocp.Fingerprint("runs"));

        OcpResult fewer = (await _ocp.RunAsync("run --gamma 1.00 --n 64 --moves 5e4 --json")).Expect(0);
        Assert.Equal(first.Json.GetProperty("points").GetRawText(), fewer.Json.GetProperty("points").GetRawText());
        Assert.Equal(2, fewer.Json.GetProperty("notes").GetArrayLength());
        Assert.Contains("note: ", fewer.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Odd_paths_locales_and_spellings_change_nothing()
    {
        OcpResult plain = (await _ocp.RunAsync("run --gamma 0.3 --n 64 --moves 5e4 --json")).Expect(0);
        _ocp.Write("my runs; été/İ.toml", "GAMMA = [0.30, 3e-1]\r\nN = 64\r\nENGINE = 'DIRECT'\r\nMoves = 50_000\r\n");
        _ocp.Environment["LC_ALL"] = "tr_TR.UTF-8";
        OcpResult odd = (await _ocp.RunAsync("run --json", "my runs; été/İ.toml", "--out", "a b;c='é\"/$x")).Expect(0);

        Assert.All(["gamma", "u", "checksum"], field => Assert.Equal(
            plain.Points.Single().GetProperty(field).GetRawText(),
            odd.Points.Single().GetProperty(field).GetRawText()));
        Assert.Equal("İ", odd.Json.GetProperty("name").GetString());
    }

    [Fact]
    public async Task A_hostile_name_stays_text_and_stays_in_runs()
    {
        const string Name = "../[red]<script>=1+1\e[2J";
        OcpResult run = (await _ocp.RunAsync("run --gamma 1 --n 8 --moves 1e3 --name", Name)).Expect(0);

        Assert.StartsWith(@"../[red]<script>=1+1\u001b[2J: ", run.Output, StringComparison.Ordinal);
        Assert.DoesNotContain('\e', run.Output + run.Errors);
        Assert.True(File.Exists(_ocp.PathOf("runs/red-script-1-1-2J/journal.db")));
    }

    [Fact]
    public async Task A_start_file_lies_beside_its_sweep_file_and_is_not_needed_to_resume()
    {
        string ions = _ocp.Write("in/three.xyz", "3\nplain\nH 0.1 0.2 0.3\nH 1.5 0.4 2.2\nH 2.9 2.1 0.8\n");
        _ocp.Write("in/a.toml", "gamma = 1\nstart = 'three.xyz'\nmoves = 1e3\nwarmup = 0");
        (await _ocp.RunAsync("run in/a.toml")).ExpectRefusal("--box");

        OcpResult first = (await _ocp.RunAsync("run in/a.toml --box 3 --json")).Expect(0);
        Assert.Equal(3, first.Points.Single().GetProperty("n").GetInt32());
        (await _ocp.RunAsync("run in/a.toml --box 4")).ExpectRefusal("--start from a file");

        File.Delete(ions);
        OcpResult resumed = (await _ocp.RunAsync("resume runs/a --name again --json")).Expect(0);
        Assert.Equal(first.Points[0].GetRawText(), resumed.Points[0].GetRawText());
        Assert.Equal("again", resumed.Json.GetProperty("name").GetString());
    }

    private static string[] Limits(OcpResult result, string field) =>
        [.. result.Json.GetProperty("limits").EnumerateArray().Select(limit => limit.GetProperty(field).GetRawText())];
}
