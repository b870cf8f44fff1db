using System.Text.Json;
using AkkaOcp.Cli.Tests.Faults;

namespace AkkaOcp.Cli.Tests.Commands;

public sealed class LimitTargetTests : IDisposable
{
    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task A_limit_from_the_coupling_alone_is_the_same_on_a_cluster_and_extends()
    {
        const string Run = "run --gamma 0.1 --json --target-error";
        OcpProcess worker = _ocp.Start("worker --join far/cluster.ticket");
        (await _ocp.RunAsync($"{Run} 1e-5 --out far --workers 0 --listen 127.0.0.1:0")).Expect(0);
        (await worker.ExitAsync()).Expect(0);
        OcpResult first = (await _ocp.RunAsync($"{Run} 1e-5 --out near")).Expect(0);
        _ocp.AssertSameResults("near", "far");
        Assert.DoesNotContain("warning", first.Errors, StringComparison.Ordinal);

        OcpResult extended = (await _ocp.RunAsync($"{Run} 7e-7 --out near")).Expect(0);

        // The hypernetted chain is good to about 1e-6 here.
        JsonElement limit = extended.Json.GetProperty("limits").EnumerateArray()
            .Single(limit => limit.GetProperty("quote").GetBoolean());
        Assert.InRange(limit.GetProperty("u_err").GetDouble(), 2e-7, 7e-7);
        Assert.Equal(-0.0256885, limit.GetProperty("u").GetDouble(), 3e-6);
        Assert.True(limit.GetProperty("fitted_n").GetArrayLength() >= 2);
        Assert.Equal(
            extended.Json.GetProperty("limits").GetRawText(),
            (await _ocp.RunAsync("resume near --json")).Expect(0).Json.GetProperty("limits").GetRawText());
    }

    [Fact]
    public async Task A_target_that_takes_days_says_so_at_the_start()
    {
        OcpProcess run =
            _ocp.Start("run --gamma 10 --target-error 4e-6 --estimator plain --sampler metropolis --workers 1");

        await run.WaitForAsync("This target will take about");
        run.Terminate();
        (await run.ExitAsync()).Expect(75);
    }
}
