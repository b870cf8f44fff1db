using System.Text.Json;

namespace AkkaOcp.Cli.Tests.Commands;

[Collection(InProcess.Collection)]
public sealed class HybridTests : IDisposable
{
    private const string Point = "run --gamma 100 --n 100 --json";

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task A_hybrid_sweep_reaches_its_target_keeps_its_sampler_and_exports()
    {
        const string Run = $"{Point} --target-error 2e-3 --replicas 2 --structure";
        JsonElement point = (await _ocp.RunAsync($"{Run} --sampler hybrid")).Expect(0).Points[0];

        // From 2e8 Metropolis moves of an independent program.
        double Field(string name) => point.GetProperty(name).GetDouble();
        Assert.Equal("hybrid", point.GetProperty("sampler").GetString());
        Assert.InRange(Field("u_err"), 1e-3, 2e-3);
        Assert.Equal(-87.48688, Field("u"), 3.5 * double.Hypot(Field("u_err"), 7e-4));
        Assert.Equal(Field("u"), Field("u_plain"), 3.5 * Field("u_plain_err"));
        Assert.Equal(1.5565, Field("cv"), 3.5 * Field("cv_err"));
        Assert.Empty(point.GetProperty("warnings").EnumerateArray());
        Assert.True(File.ReadLines(_ocp.PathOf("runs/sweep/rdf.csv")).Count() > 20);

        (await _ocp.RunAsync(Run)).ExpectRefusal("--sampler hybrid, not metropolis");
        Assert.Equal(
            point.GetProperty("checksum").GetString(),
            (await _ocp.RunAsync($"{Run} --sampler auto")).Expect(0).Points[0].GetProperty("checksum").GetString());
        (await _ocp.RunAsync("export runs/sweep --to ions.xyz")).Expect(0);
    }

    [Fact]
    public async Task A_chain_that_hardly_moves_says_what_to_do()
    {
        OcpResult run = await _ocp.RunAsync("run --gamma 0.01 --n 100 --moves 1e5 --warmup 1e5 --sampler hybrid");

        Assert.Matches("time step is only.*collide.*--sampler metropolis", run.Expect(0).Errors);
    }

    [Theory]
    [InlineData("--gamma 100", true)]
    [InlineData("--gamma 1", false)]
    [InlineData("--gamma 25 --potential ewald --sampler auto --target-error 0.1", false)]
    public async Task A_Metropolis_run_is_told_when_the_other_sampler_is_far_cheaper(string flags, bool isTold)
    {
        OcpResult run = (await _ocp.RunAsync($"run {flags} --n 1000 --moves 1e3 --warmup 0")).Expect(0);

        Assert.Equal(isTold, run.Errors.Contains("sooner with --sampler hybrid", StringComparison.Ordinal));
    }
}
