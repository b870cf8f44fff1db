using AkkaOcp.Benchmarks.Operation;

namespace AkkaOcp.Cli.Tests.Faults;

/// <summary>Another program has a result file open, so that it cannot be replaced, as on Windows.</summary>
public sealed class BusyFileTests : IDisposable
{
    private const string Run = "run --gamma 1 --n 30 --warmup 1e3 --workers 1 --out a";

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task A_file_that_is_busy_for_a_moment_is_replaced_without_a_word()
    {
        Occupy("results.json", times: 3);

        OcpResult run = (await _ocp.RunAsync($"{Run} --moves 1e4")).Expect(0);

        Assert.DoesNotContain("results.json", run.Errors, StringComparison.Ordinal);
        Assert.True(_ocp.Results("a").GetProperty("complete").GetBoolean());
    }

    [Fact]
    public async Task In_mid_run_a_busy_file_is_only_a_warning()
    {
        Occupy("results.json", times: 1000);
        OcpProcess run = _ocp.Start($"{Run} --moves 1e10");

        await run.WaitForAsync("warning: Not all result files");
        run.Terminate();

        Assert.Contains("results.json cannot be", (await run.ExitAsync()).Expect(75).Errors, StringComparison.Ordinal);
        Assert.True(Assert.Single(_ocp.Saved("a")).Summary.Moves > 0);
    }

    [Fact]
    public async Task At_the_end_a_busy_file_is_named_and_the_others_are_written()
    {
        Occupy("points.csv", times: 1000);

        OcpResult run = (await _ocp.RunAsync($"{Run} --moves 1e4")).Expect(1);

        Assert.Matches("points.csv cannot be replaced: another program has it open.*ocp report", run.Errors);
        Assert.True(File.Exists(_ocp.PathOf("a/report.html")));
        _ocp.Environment.Clear();
        (await _ocp.RunAsync("report a")).Expect(0);
        Assert.True(File.Exists(_ocp.PathOf("a/points.csv")));
    }

    private void Occupy(string file, int times)
    {
        Assert.SkipUnless(MockHost.Compile(_ocp.Folder), "This needs Linux and a C compiler.");
        _ocp.Environment["LD_PRELOAD"] = _ocp.PathOf(MockHost.Library);
        (_ocp.Environment["BUSY_FILE"], _ocp.Environment["BUSY_TIMES"]) = (file, $"{times}");
    }
}
