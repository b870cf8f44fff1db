namespace AkkaOcp.Cli.Tests.Commands;

public sealed class StopTests : IDisposable
{
    private const string Run = "run --gamma 1 --n 200 --workers 1 --block-moves 1e5 --json";
    private const string Endless = Run + " --moves 1e11";

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task The_time_limit_ends_a_run_with_75_and_a_document()
    {
        OcpResult stopped = (await _ocp.Start(Endless + " --max-time 3s").ExitAsync()).Expect(75);

        Assert.False(stopped.Json.GetProperty("complete").GetBoolean());
        Assert.Contains("ocp resume runs", stopped.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Status_and_report_watch_a_run_and_a_selection_leaves_it_unfinished()
    {
        OcpProcess run = await StartMeasuringAsync();

        OcpResult status = (await _ocp.RunAsync("status runs/sweep --json")).Expect(0);
        Assert.True(status.Json.GetProperty("running").GetBoolean());
        Assert.InRange(status.Json.GetProperty("seconds_left").GetDouble(), 1e3, 1e8);
        Assert.Contains("None was written", (await _ocp.RunAsync("report runs/sweep")).Expect(0).Errors);

        run.Terminate();
        long moves = (await run.ExitAsync()).Expect(75).Points[0].GetProperty("moves").GetInt64();
        Assert.Contains("Not running", (await _ocp.RunAsync("status runs/sweep")).Expect(0).Errors);

        OcpResult other = (await _ocp.RunAsync("run --gamma 2 --n 8 --moves 1e3 --json")).Expect(0);
        Assert.Equal([moves, 1000], other.Points.Select(point => point.GetProperty("moves").GetInt64()));
    }

    [Theory]
    [InlineData(10, "SIGUSR1")]
    [InlineData(12, "SIGUSR2")]
    [InlineData(24, "SIGXCPU")]
    public async Task The_warnings_of_schedulers_save_and_stop_a_run_and_stop_a_worker(int signal, string name)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "These are Linux's signals.");
        OcpProcess worker = _ocp.Start("worker --join none"), run = await StartMeasuringAsync();
        await worker.WaitForAsync("Waiting");

        run.Signal(signal);
        worker.Signal(signal);

        Assert.Contains(name, (await worker.ExitAsync()).Expect(75).Errors, StringComparison.Ordinal);
        Assert.True((await run.ExitAsync()).Expect(75).Points[0].GetProperty("moves").GetInt64() > 0);
    }

    [Fact]
    public async Task A_second_interrupt_leaves_at_once_and_the_run_still_resumes()
    {
        OcpProcess run = await StartMeasuringAsync();

        // A frozen process cannot finish saving, so the second interrupt is sure to find it at work.
        run.Interrupt();
        await run.WaitForAsync("Ctrl-C again");
        run.Freeze();
        await Task.Delay(100, TestContext.Current.CancellationToken);
        run.Interrupt();
        run.Thaw();
        Assert.Contains("Left at once", (await run.ExitAsync()).Expect(75).Errors, StringComparison.Ordinal);

        OcpResult resumed = (await _ocp.RunAsync(Run + " --moves 1e5")).Expect(0);
        long moves = resumed.Points[0].GetProperty("moves").GetInt64();
        OcpResult fresh = (await _ocp.RunAsync($"{Run} --out fresh --moves {moves}")).Expect(0);
        Assert.All(["u", "checksum"], field => Assert.Equal(
            fresh.Points[0].GetProperty(field).GetRawText(), resumed.Points[0].GetProperty(field).GetRawText()));
    }

    private async Task<OcpProcess> StartMeasuringAsync()
    {
        OcpProcess run = _ocp.Start(Endless);
        string results = _ocp.PathOf("runs/sweep/results.json");
        await run.WaitUntilAsync(
            () => File.Exists(results) && File.ReadAllText(results).Contains("\"measuring\""));
        return run;
    }
}
