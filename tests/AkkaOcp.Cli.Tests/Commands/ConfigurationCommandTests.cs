using System.Globalization;
using System.IO.Compression;
using System.Text.Json;

namespace AkkaOcp.Cli.Tests.Commands;

/// <summary><c>energy</c>, <c>export</c>, <c>madelung</c> and <c>run --structure</c>.</summary>
[Collection(InProcess.Collection)]
public sealed class ConfigurationCommandTests : IDisposable
{
    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task Energy_scales_any_cube_to_the_plasma()
    {
        _ocp.Write("bcc.xyz", "2\nCsCl\nCs 0 0 0\nCl 2.06 2.06 2.06\n");
        OcpResult result =
            (await _ocp.RunAsync("energy bcc.xyz --box 4.12 --gamma 10 --potential ewald --json")).Expect(0);
        Assert.Equal(-8.95929255682, result.Json.GetProperty("u").GetDouble(), 1e-8);
        Assert.Equal(
            (2, 1.0), (result.Json.GetProperty("n").GetInt32(), result.Json.GetProperty("mean_ns").GetDouble()));
        Assert.Contains("several species", result.Errors, StringComparison.Ordinal);
        Assert.Contains(
            "−0.8333855523", (await _ocp.RunAsync("energy bcc.xyz --box 4.12")).Output, StringComparison.Ordinal);
        (await _ocp.RunAsync("energy bcc.xyz")).ExpectRefusal("--box");
        (await _ocp.RunAsync("energy bcc.xyz --box 4.12 --forces ./bcc.xyz")).ExpectRefusal("overwrite");
    }

    [Fact]
    public async Task Flags_and_keys_settle_a_doubtful_file_which_may_be_compressed()
    {
        using (var gzip = new GZipStream(File.Create(_ocp.PathOf("a.gz")), CompressionMode.Compress))
            gzip.Write("2 atoms\n0 3 xlo xhi\n0 3 ylo yhi\n0 3 zlo zhi\nAtoms\n1 1 0 0 0 1\n2 1 1.5 1.5 1.5 1\n"u8);
        (await _ocp.RunAsync("energy a.gz")).ExpectRefusal("--atom-style");
        OcpResult result = (await _ocp.RunAsync("energy a.gz --atom-style tdpd --potential ewald --json")).Expect(0);
        Assert.Equal(-0.895929255682, result.Json.GetProperty("u").GetDouble(), 1e-9);

        _ocp.Write("s.toml", "gamma = 1\nmoves = 1000\nstart = 'a.gz'\ncolumns = [3, 4, 5]\n");
        (await _ocp.RunAsync("run s.toml")).Expect(0);

        File.WriteAllBytes(_ocp.PathOf("cut.gz"), File.ReadAllBytes(_ocp.PathOf("a.gz"))[..^4]);
        (await _ocp.RunAsync("energy cut.gz --atom-style tdpd")).ExpectRefusal("cut short or damaged");
    }

    [Fact]
    public async Task Forces_follow_the_formula_of_the_paper()
    {
        _ocp.Write("pair.xyz", "2\n\nH 0 0 0\nH 0 1 0\n");
        (await _ocp.RunAsync("energy pair.xyz --box 4 --gamma 7 --forces f.csv")).Expect(0);
        string[] lines = File.ReadAllLines(_ocp.PathOf("f.csv"));
        double r = Math.Cbrt(8 * Math.PI / 3) / 4;
        Assert.Equal("id,x,y,z,fx,fy,fz", lines[0]);
        Assert.Equal(
            [2, 0, r, 0, 0, r * (1 / (r * r * r) - 0.5), 0],
            lines[2].Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            (a, b) => Math.Abs(a - b) < 1e-10);
    }

    [Fact]
    public async Task Export_writes_the_final_positions_in_both_formats()
    {
        OcpResult run = (await _ocp.RunAsync("run --gamma 2 --n 30,40 --moves 1e4 --out r --json")).Expect(0);
        foreach (string file in new[] { "a.xyz", "a.data" })
        {
            (await _ocp.RunAsync($"export r --gamma 2 --n 40 --to {file}")).Expect(0);
            Assert.Equal(
                run.Points[1].GetProperty("checksum").GetString(),
                Files.Structures.StructureFile.Read(_ocp.PathOf(file)).Ions.Checksum());
        }

        (await _ocp.RunAsync("export r --gamma 2 --n 50 --to b.xyz")).ExpectRefusal("N = 30, 40");
        (await _ocp.RunAsync("export r --gamma 2 --to b.xyz")).ExpectRefusal("--n");
        (await _ocp.RunAsync("export r --gamma 2 --n 30 --replica 1 --to b.xyz")).ExpectRefusal("replica 1");
        (await _ocp.RunAsync("export r --gamma 2 --n 30 --to r/journal.db")).ExpectRefusal(".xyz", ".data");
        Assert.False(File.Exists(_ocp.PathOf("b.xyz")));
    }

    [Fact]
    public async Task Madelung_prints_the_rows_of_the_paper()
    {
        JsonElement row =
            (await _ocp.RunAsync("madelung --lattice BCC --cells 1,3 --json")).Expect(0).Json.GetProperty("rows")[1];
        Assert.Equal([3, 54, 5], new[] { "cells", "n", "ns_minus_n" }.Select(name => row.GetProperty(name).GetInt32()));
        Assert.Equal(-0.9036126, row.GetProperty("madelung").GetDouble(), 5e-8);
        Assert.Equal(0.85759, row.GetProperty("difference_percent").GetDouble(), 5e-6);
        OcpResult ewald = await _ocp.RunAsync("madelung --lattice fcc --cells 2 --potential ewald --json");
        Assert.Equal(-0.895873615195, ewald.Json.GetProperty("rows")[0].GetProperty("madelung").GetDouble(), 1e-12);
        (await _ocp.RunAsync("madelung --lattice hcp --cells 3")).ExpectRefusal("hcp", "bcc, fcc, sc");
    }

    [Fact]
    public async Task Structure_survives_the_journal_and_an_extension_in_mid_block()
    {
        const string Run = "run --gamma 5 --n 60 --replicas 2 --block-moves 2e4 --structure";
        (await _ocp.RunAsync($"{Run} --moves 31001 --out extended")).Expect(0);
        (await _ocp.RunAsync($"{Run} --moves 7e4 --out extended")).Expect(0);
        (await _ocp.RunAsync($"{Run} --moves 7e4 --out fresh --workers 1")).Expect(0);
        File.Delete(_ocp.PathOf("extended/rdf.csv"));
        (await _ocp.RunAsync("report extended")).Expect(0);
        foreach (var (file, columns) in new[] { ("rdf.csv", "r,g,g_err"), ("sk.csv", "k,s,s_err") })
        {
            string[] lines = File.ReadAllLines(_ocp.PathOf($"fresh/{file}"));
            Assert.Equal($"gamma,n,potential,{columns},state,kappa,mixture", lines[0]);
            Assert.Matches(@"^5,60,aaep,[0-9.]+,[0-9.]+,0\.[0-9]+,,0,$", lines[^1]);
            Assert.Equal(lines, File.ReadAllLines(_ocp.PathOf($"extended/{file}")));
        }
    }
}
