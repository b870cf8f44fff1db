using System.Text.Json;

namespace AkkaOcp.Cli.Tests.Commands;

[Collection(InProcess.Collection)]
public sealed class CrystalTests : IDisposable
{
    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    // From an independent program: u = −177.6090(7).
    [Theory]
    [InlineData("hybrid", "1e7")]
    [InlineData("metropolis", "4e6")]
    public async Task A_bcc_crystal_has_the_known_energy(string sampler, string moves)
    {
        OcpResult run = await _ocp.RunAsync(
            $"run --gamma 200 --n 432 --state bcc --estimator reduced --sampler {sampler} --moves {moves} --json");

        JsonElement point = run.Expect(0).Points[0];
        double error = point.GetProperty("u_err").GetDouble();
        Assert.InRange(error, 0, point.GetProperty("u_plain_err").GetDouble() / 2);
        Assert.Equal(-177.6090, point.GetProperty("u").GetDouble(), 3.5 * double.Hypot(error, 7e-4));
        Assert.Equal("bcc", point.GetProperty("state_found").GetString());
        Assert.Equal("phonon", run.Json.GetProperty("limits")[0].GetProperty("model").GetString());
    }

    [Fact]
    public async Task A_crystal_that_melts_is_reported_drawn_and_left_out()
    {
        OcpResult run = await _ocp.RunAsync("run --gamma 100 --n 250 --state bcc --moves 5e5 --json");

        Assert.Equal("fluid", run.Expect(0).Points[0].GetProperty("state_found").GetString());
        Assert.Contains("has melted", run.Errors, StringComparison.Ordinal);
        Assert.Equal(JsonValueKind.Null, run.Json.GetProperty("limits")[0].GetProperty("u").ValueKind);
        Assert.True(File.Exists(_ocp.PathOf("runs/sweep/figures/order-ewald-bcc-gamma100-n250.svg")));
    }

    [Fact]
    public async Task Both_states_run_at_one_coupling_and_the_metastable_one_is_named()
    {
        OcpResult run = await _ocp.RunAsync(
            "run --gamma 168,185 --n 686 --state fluid,bcc --sampler hybrid --moves 2e6 --warmup 2e6 --json");

        Assert.Equal(
            ["fluid ", "fluid supercooled", "bcc superheated", "bcc "],
            run.Expect(0).Points.Select(x => $"{x.GetProperty("state_found")} {x.GetProperty("metastable")}"));
        (await _ocp.RunAsync("export runs/sweep --gamma 185 --to ions.xyz")).ExpectRefusal("--state");
        (await _ocp.RunAsync("export runs/sweep --gamma 185 --state bcc --to ions.xyz")).Expect(0);
        (await _ocp.RunAsync("eos --gamma 180 --from runs/sweep")).Expect(0);
    }

    [Theory]
    [InlineData("run --gamma 200 --n 500 --state bcc", "432 or 686")]
    [InlineData("run --gamma 200 --n 432 --state fcc", "256 or 500")]
    [InlineData("run --gamma 200 --n 432 --state bcc --start random", "Leave out --start")]
    [InlineData("run --gamma 300 --target-error 1e-3", "--state bcc")]
    [InlineData("eos --gamma 300 --kappa 6", "--from")]
    public async Task A_request_that_cannot_be_met_names_the_fix(string line, string fix) =>
        (await _ocp.RunAsync(line)).ExpectRefusal(fix);

    [Fact]
    public async Task The_equation_of_state_takes_the_stable_state_and_says_where_it_extrapolates()
    {
        OcpResult eos = (await _ocp.RunAsync("eos --gamma 100,500,5000 --json")).Expect(0);

        JsonElement[] rows = [.. eos.Json.GetProperty("rows").EnumerateArray()];
        Assert.Equal(["fluid", "bcc", "bcc"], rows.Select(row => row.GetProperty("state").GetString()));
        Assert.Equal(-87.5243, rows[0].GetProperty("u").GetDouble(), 5e-4);
        Assert.Equal(175, eos.Json.GetProperty("melting").GetProperty("gamma").GetDouble(), 1.5);
        Assert.Matches("Γ = 5000: outside the fitted range", eos.Errors);
    }
}
