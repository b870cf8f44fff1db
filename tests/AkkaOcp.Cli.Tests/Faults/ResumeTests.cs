using System.Text.Json;

namespace AkkaOcp.Cli.Tests.Faults;

public sealed class ResumeTests : IDisposable
{
    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task One_worker_and_two_give_the_same_bits()
    {
        // The large cell outlasts the others, so the second worker joins it.
        const string Run = "run --gamma 1 --n 50,300,5e4 --moves 1e5 --warmup 2e4";

        (await _ocp.RunAsync($"{Run} --workers 1 --out one")).Expect(0);
        (await _ocp.RunAsync($"{Run} --workers 2 --out two")).Expect(0);

        _ocp.AssertSameResults("one", "two");
    }

    [Fact]
    public async Task An_extended_sweep_equals_a_fresh_one_and_a_new_gamma_leaves_the_rest_untouched()
    {
        const string Run = "run --n 100 --block-moves 4e5 --json";
        (await _ocp.RunAsync($"{Run} --gamma 1 --moves 2e6 --out grown")).Expect(0);

        JsonElement extended = (await _ocp.RunAsync($"{Run} --gamma 1 --moves 4e6 --out grown")).Expect(0).Points[0];
        OcpResult widened = (await _ocp.RunAsync($"{Run} --gamma 10,1 --moves 4e6 --out grown")).Expect(0);
        (await _ocp.RunAsync($"{Run} --gamma 1,10 --moves 4e6 --out fresh")).Expect(0);

        Assert.Equal(extended.GetRawText(), widened.Points[0].GetRawText());
        _ocp.AssertSameResults("fresh", "grown");
    }

    [Fact]
    public async Task A_run_that_was_moved_and_renamed_goes_on_and_its_journal_alone_restores_the_results()
    {
        const string Run = "run --gamma 1 --n 30 --block-moves 1e4";
        (await _ocp.RunAsync($"{Run} --moves 25e3 --out first")).Expect(0);
        Directory.CreateDirectory(_ocp.PathOf("archive/copy"));
        Directory.Move(_ocp.PathOf("first"), _ocp.PathOf("archive/renamed"));

        (await _ocp.RunAsync($"{Run} --moves 5e4 --out archive/renamed")).Expect(0);
        File.Copy(_ocp.PathOf("archive/renamed/journal.db"), _ocp.PathOf("archive/copy/journal.db"));
        (await _ocp.RunAsync("report archive/copy")).Expect(0);

        Assert.Equal(50_000, Assert.Single(_ocp.Saved("archive/copy")).Summary.Moves);
        _ocp.AssertSameResults("archive/renamed", "archive/copy");
    }

    [Fact]
    public async Task A_second_coordinator_is_refused_until_the_first_is_dead()
    {
        const string Run = "run --gamma 1 --n 30 --block-moves 1e6 --workers 1 --out a";
        OcpProcess first = _ocp.Start($"{Run} --moves 1e11");
        await first.WaitUntilAsync(() => File.Exists(_ocp.PathOf("a/results.json")));
        first.Freeze();

        (await _ocp.RunAsync("resume a")).ExpectRefusal($"process {first.Id} on {Environment.MachineName}");

        first.Kill();
        await first.ExitAsync();
        (await _ocp.RunAsync($"{Run} --moves 1e3")).Expect(0);
        Assert.Empty(Directory.GetFiles(_ocp.PathOf("a"), "*.lease"));
    }

    [Fact]
    public async Task A_million_ions_are_saved_in_warm_up_on_SIGTERM()
    {
        _ocp.Write("patient.conf", "ocp.hand-back-timeout = 2m");
        OcpProcess run =
            _ocp.Start("run --gamma 1 --n 1e6 --start random --warmup 1e9 --out a --akka-config patient.conf");
        await run.WaitUntilAsync(() => File.Exists(_ocp.PathOf("a/results.json"))
            && _ocp.Results("a").GetProperty("points")[0].GetProperty("warmup_moves").GetInt64() > 0);

        run.Terminate();

        (await run.ExitAsync()).Expect(75);
        Assert.True(Assert.Single(_ocp.Saved("a")).Summary.WarmupMoves > 0);
    }
}
