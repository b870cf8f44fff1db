using System.Globalization;
using System.Text.Json;

namespace AkkaOcp.Cli.Tests.Commands;

/// <summary>Screening and mixtures, through the real commands.</summary>
[Collection(InProcess.Collection)]
public sealed class PlasmaTests : IDisposable
{
    private const string Cube = "Lattice=\"4 0 0 0 4 0 0 0 4\"";

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    // From an independent program. The last is its unscreened value.
    [Theory]
    [InlineData("--gamma 10 --n 256 --kappa 1", "2e6", -9.11588, 2.2e-4)]
    [InlineData("--gamma 10 --n 256 --kappa 3", "2e6", -16.155368, 5.8e-5)]
    [InlineData("--gamma 100 --n 256 --kappa 2 --sampler hybrid", "1.5e7", -125.37050, 5.9e-4)]
    [InlineData("--gamma 1 --n 256 --mixture 1:0.75,3:0.25 --potential ewald", "1e6", -0.606373, 6.4e-5)]
    [InlineData("--gamma 100 --n 256 --mixture C:1,O:1 --potential ewald --sampler hybrid", "1.5e7", -87.5385, 1e-3)]
    [InlineData("--gamma 1 --n 512 --kappa 0.001", "1e6", -0.572402, 1.8e-5)]
    public async Task Reduced_chains_have_the_known_energy(string point, string moves, double known, double knownError)
    {
        OcpResult run = await _ocp.RunAsync($"run {point} --moves {moves} --estimator reduced --json");

        double Field(string name) => run.Points[0].GetProperty(name).GetDouble();
        Assert.Empty(run.Expect(0).Points[0].GetProperty("warnings").EnumerateArray());
        Assert.InRange(Field("u_err"), 0, 0.8 * Field("u_plain_err"));
        Assert.Equal(known, Field("u"), 3.5 * double.Hypot(Field("u_err"), knownError));
    }

    // From 2e7 moves of an independent Metropolis program, which sums the pairs' virial over the nearest images.
    [Fact]
    public async Task The_pressure_is_the_virial_of_the_pairs()
    {
        OcpResult run = await _ocp.RunAsync("run --gamma 10 --n 256 --kappa 3 --moves 5e5 --json");

        double Field(string name) => run.Expect(0).Points[0].GetProperty(name).GetDouble();
        Assert.InRange(Field("pressure_err"), 0, 2e-3);
        Assert.Equal(-0.88237, Field("pressure"), 3.5 * double.Hypot(Field("pressure_err"), 1.6e-4));
    }

    // In Debye and Hückel's theory f = −(q³ − κ³)/9 with q² = κ² + 3Γ. The next order is Γκ ln Γκ of the pressure,
    // which is 3%.
    [Fact]
    public async Task The_pressure_at_weak_coupling_is_Debye_and_Huckel_s()
    {
        OcpResult run = await _ocp.RunAsync("run --gamma 0.01 --kappa 0.5 --n 1500 --moves 3e6 --json");

        double Field(string name) => run.Expect(0).Points[0].GetProperty(name).GetDouble();
        double q = Math.Sqrt(0.28), finiteSize = -0.03 / (q * q) / (2 * 1500);
        double theory = (-0.01 * q / 2 + 0.25 * (q - 0.5) / 3) / 3;
        Assert.InRange(Field("pressure_err"), 0, -(theory + finiteSize) / 10);
        Assert.Equal(theory + finiteSize, Field("pressure"), 3.5 * Field("pressure_err") - 0.03 * theory);
    }

    [Fact]
    public async Task A_mixture_gives_its_counts_its_partial_structure_and_its_deviation_and_goes_out_and_in_again()
    {
        const string Run = "run --gamma 10 --n 301 --mixture 2:1,6:2 --moves 1e6 --structure --json";
        OcpResult run = (await _ocp.RunAsync(Run)).Expect(0);

        Assert.Equal(
            ["2:100", "6:201"],
            run.Points[0].GetProperty("species").EnumerateArray().Select(
                x => $"{x.GetProperty("z")}:{x.GetProperty("count")}"));
        JsonElement limit = run.Json.GetProperty("limits")[1];

        // MixingTests has the sharp check.
        Assert.Equal(
            limit.GetProperty("u_mixing_published").GetDouble(), limit.GetProperty("u_mixing").GetDouble(), 0.01);

        // The partial S(k) come from the total's own samples, and add up to it.
        double[] weights = [100 / 301.0, 2 * Math.Sqrt(100 * 201) / 301, 201 / 301.0];
        double[] total = Column("sk.csv", 4), partial = Column("sk-partial.csv", 4), g = Column("rdf-partial.csv", 4);
        Assert.All(total.Index(), at => Assert.Equal(
            at.Item, weights.Select((weight, pair) => weight * partial[pair * total.Length + at.Index]).Sum(), 1e-4));
        Assert.All(g.Chunk(g.Length / 3), pair => Assert.Equal(1, pair[^20..].Average(), 0.02));

        foreach (string file in new[] { "ions.xyz", "ions.data" })
        {
            OcpResult export = (await _ocp.RunAsync($"export runs/sweep --to {file} --json")).Expect(0);
            string checksum = export.Json.GetProperty("checksum").GetString()!;
            OcpResult again = await _ocp.RunAsync(
                $"run --gamma 10 --start {file} --mixture 2:1,6:2 --warmup 0 --moves 1 --out {file}.run --json");
            Assert.Equal(
                run.Points[0].GetProperty("u").GetDouble(), again.Expect(0).Points[0].GetProperty("u").GetDouble(),
                0.2);
            Assert.Contains(
                checksum, File.ReadAllText(_ocp.PathOf($"{file}.run/report.html")), StringComparison.Ordinal);
        }

        OcpResult fit = (await _ocp.RunAsync("fit runs/sweep/points.csv --json")).Expect(0);
        Assert.Equal(
            limit.GetProperty("u").GetDouble(), fit.Json.GetProperty("limits")[1].GetProperty("u").GetDouble());

        double[] Column(string table, int place) => [.. File.ReadLines(_ocp.PathOf($"runs/sweep/{table}")).Skip(1)
            .Select(line => double.Parse(line.Split(',')[place], CultureInfo.InvariantCulture))];
    }

    [Fact]
    public async Task Charges_by_column_and_by_type_agree_and_the_forces_keep_the_file_s_order()
    {
        _ocp.Write("q.xyz", $"3\n{Cube} Properties=species:S:1:pos:R:3:charge:R:1\nO 0 0 0 8\nC 1 0 0 6\nO 3 0 0 8\n");
        _ocp.Write("plain.xyz", $"3\n{Cube}\nC 1 0 0\nO 0 0 0\nO 3 0 0\n");

        OcpResult byColumn =
            (await _ocp.RunAsync("energy q.xyz --charges file --kappa 2 --forces f.csv --json")).Expect(0);
        OcpResult byType = (await _ocp.RunAsync("energy plain.xyz --charges C=6,O=8 --kappa 2 --json")).Expect(0);

        Assert.Equal(byType.Json.GetProperty("u").GetDouble(), byColumn.Json.GetProperty("u").GetDouble(), 1e-12);
        Assert.Empty(byColumn.Errors);

        // The middle ion is pushed from its equal toward the smaller charge.
        double[] along = [.. File.ReadLines(_ocp.PathOf("f.csv")).Skip(1)
            .Select(line => double.Parse(line.Split(',')[4], CultureInfo.InvariantCulture))];
        Assert.Equal(-along[2] / 4, along[0], 1e-9);
        Assert.Equal(-along[2] * 3 / 4, along[1], 1e-9);
        (await _ocp.RunAsync("energy plain.xyz --charges file")).ExpectRefusal("line 3", "--charges 1=6,2=8");
        (await _ocp.RunAsync("energy plain.xyz --charges C=6")).ExpectRefusal("line 4", "O=6");
        (await _ocp.RunAsync("run --gamma 1 --start q.xyz --mixture C:2,O:1")).ExpectRefusal("holds the mixture");
    }

    [Fact]
    public async Task The_mixture_s_equation_of_state_says_which_part_is_whose()
    {
        OcpResult eos = (await _ocp.RunAsync("eos --gamma 1e-6,100 --mixture 1:3,3:1 --json")).Expect(0);

        // Debye and Hückel's u is −(√3/2) (Γ ⟨z²⟩)^(3/2).
        JsonElement weak = eos.Json.GetProperty("rows")[0];
        double meanSquare = 3 / ((3 + Math.Pow(3, 5 / 3.0)) / 4 * Math.Cbrt(1.5));
        Assert.Equal(
            1, weak.GetProperty("u").GetDouble() / (-Math.Sqrt(0.75) * Math.Pow(1e-6 * meanSquare, 1.5)), 1e-3);
        Assert.Equal(
            weak.GetProperty("u").GetDouble(),
            weak.GetProperty("linear_mixing").GetProperty("u").GetDouble()
                + weak.GetProperty("published_correction").GetProperty("u").GetDouble());
        Assert.Contains("outside the fitted range", eos.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--mixture C,O", "C:1,O:1")]
    [InlineData("--mixture Q:1,O:1", "no element")]
    [InlineData("--mixture 1:1,101:1", "100 is the most")]
    [InlineData("--mixture 1:1,2:1,3:1,4:1,5:1,6:1,7:1,8:1,9:1", "8 are the most")]
    [InlineData("--mixture 6:1,-8:1", "must be positive")]
    [InlineData("--mixture 1:9999,2:1", "Take N = 10000")]
    [InlineData("--kappa 11", "--kappa 1")]
    [InlineData("--kappa 1 --potential aaep", "--potential ewald")]
    public async Task A_bad_plasma_is_refused_with_a_good_one(string flags, string named) =>
        (await _ocp.RunAsync($"run --gamma 1 --n 128 {flags}")).ExpectRefusal(named);
}
