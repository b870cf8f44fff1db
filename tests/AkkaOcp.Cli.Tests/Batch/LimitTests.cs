namespace AkkaOcp.Cli.Tests.Batch;

/// <summary>The limits that batch systems and containers set.</summary>
public sealed class LimitTests : IDisposable
{
    private const string Run = "ocp run --gamma 1 --n 100 --warmup 1e4 --moves 1e4 --json";

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task A_coordinator_and_a_worker_run_in_2_GB_of_addresses_with_files_of_10_MB()
    {
        OcpResult run = await _ocp.ShellAsync($"""
            ulimit -v 2000000 -f 10000
            ocp worker --join 'é t/cluster.ticket' --workers 1 --wait 2m &
            {Run} --out 'é t' --workers 0 --listen 127.0.0.1:0 --wait 2m && wait $!
            """);

        Assert.True(run.Expect(0).Json.GetProperty("complete").GetBoolean());
    }

    [Theory]
    [InlineData("--n 100 --workers 200", "with 200 workers it needs")]
    [InlineData("--n 2e7 --workers 1", "its heap gets half")]
    public async Task What_cannot_fit_is_refused_with_the_limit(string options, string cause) =>
        (await _ocp.ShellAsync($"ulimit -v 2000000; ocp run --gamma 1 {options}"))
            .ExpectRefusal("ulimit -v", "2.0 GB", cause);

    [Fact]
    public async Task A_journal_that_outgrows_the_file_size_limit_names_it_and_resumes_without_it()
    {
        const string Large = "run --gamma 1 --n 4e5 --start random --warmup 1e3 --moves 1e3 --workers 1";

        OcpResult cut = (await _ocp.ShellAsync($"ulimit -f 4500; ocp {Large}")).Expect(1);

        Assert.Contains("4.6 MB, the most that \"ulimit -f\" allows", cut.Errors, StringComparison.Ordinal);
        (await _ocp.RunAsync(Large)).Expect(0);
    }

    [Fact]
    public async Task In_a_container_a_chain_must_fit_into_the_heap_beside_the_process()
    {
        // The runtime takes this for a container's limit: 256 MiB, of which its heap gets 201 MB.
        _ocp.Environment["DOTNET_GCTotalPhysicalMemory"] = "10000000";

        (await _ocp.RunAsync("run --gamma 1 --n 1.5e6")).ExpectRefusal("can have 101 MB");
    }
}
