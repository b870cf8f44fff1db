using System.Globalization;
using AkkaOcp.Files.Structures;
using AkkaOcp.Physics;

namespace AkkaOcp.Cli.Tests.Commands;

/// <summary>LAMMPS and ASE read what <c>export</c> writes, and we read what they write. Each is optional.</summary>
public sealed class PeerProgramTests : IDisposable
{
    private const string Run = "run --gamma 10 --n 100 --moves 1e4 --out r";

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task LAMMPS_finds_our_Ewald_energy_and_forces()
    {
        Assert.SkipUnless(await SucceedsAsync("lmp", "-h"), "LAMMPS (lmp) is not installed.");
        (await _ocp.RunAsync(Run)).Expect(0);
        (await _ocp.RunAsync("export r --to ions.data")).Expect(0);
        _ocp.Write("ewald.in", """
            units lj
            atom_style charge
            read_data ions.data
            pair_style coul/long 3.5
            pair_coeff * *
            pair_modify table 20
            kspace_style ewald 1e-10
            dump all all custom 1 back.dump id xs ys zs fx fy fz
            dump_modify all sort id format float %.14g
            run 0
            print $(pe:%.12f) file energy.txt
            write_data back.data
            """);
        Assert.True(await SucceedsAsync("lmp", "-in", "ewald.in"));

        Configuration ions = Read("ions.data");
        Assert.Equal(
            Energy.Exact(ions, Potential.Ewald, null, TestContext.Current.CancellationToken),
            Number(File.ReadAllText(_ocp.PathOf("energy.txt"))), 1e-6);
        Assert.Equal(
            Forces.Of(ions, Potential.Ewald, new Crew()).SelectMany(f => new[] { f.X, f.Y, f.Z }),
            File.ReadLines(_ocp.PathOf("back.dump")).Skip(9)
                .SelectMany(line => line.Trim().Split(' ')[4..]).Select(Number),
            (ours, theirs) => Math.Abs(ours - theirs) < 1e-5);
        Assert.All(["back.data", "back.dump"], file => Assert.Equal(ions.Checksum(), Read(file).Checksum()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--mixture C:1,O:2,Fe:1")]
    public async Task The_LAMMPS_input_of_the_docs_prints_our_energy(string mixture)
    {
        Assert.SkipUnless(await SucceedsAsync("lmp", "-h"), "LAMMPS (lmp) is not installed.");
        (await _ocp.RunAsync($"{Run} {mixture}")).Expect(0);
        (await _ocp.RunAsync("export r --to ions.data")).Expect(0);
        string page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "configurations.md"));
        _ocp.Write("page.in", page.Split("```").Single(block => block.Contains("read_data")));
        Assert.True(await SucceedsAsync("lmp", "-in", "page.in"));

        OcpResult ours = (await _ocp.RunAsync("energy ions.data --charges file --potential ewald --json")).Expect(0);
        Assert.Equal(
            ours.Json.GetProperty("u").GetDouble(),
            Number(File.ReadLines(_ocp.PathOf("log.lammps")).SkipWhile(line => line.Trim() != "PotEng").ElementAt(1)),
            1e-6);
    }

    [Fact]
    public async Task ASE_reads_both_formats()
    {
        string python = await SucceedsAsync("python3", "-c", "import ase.io") ? "python3" : "/usr/bin/python3";
        Assert.SkipUnless(await SucceedsAsync(python, "-c", "import ase.io"), "ASE is not installed.");
        (await _ocp.RunAsync(Run)).Expect(0);
        (await _ocp.RunAsync("export r --to ions.xyz")).Expect(0);
        (await _ocp.RunAsync("export r --to ions.data")).Expect(0);
        Assert.True(await SucceedsAsync(python, "-c", """
            from ase.io import read, write
            xyz, data = read('ions.xyz'), read('ions.data', format='lammps-data', style='charge')
            assert xyz.pbc.all() and xyz.info['gamma'] == 10
            write('back.xyz', data)
            write('back.data', xyz, format='lammps-data')
            """));

        CancellationToken stop = TestContext.Current.CancellationToken;
        double u = Energy.Exact(Read("ions.xyz"), Potential.Aaep, null, stop);
        Assert.All(
            ["back.xyz", "back.data"],
            file => Assert.Equal(u, Energy.Exact(Read(file), Potential.Aaep, null, stop), 1e-8));
    }

    [Theory]
    [InlineData("frames.xyz")]
    [InlineData("frames.dump")]
    public async Task ASE_reads_frames_whose_velocities_carry_the_ions_on(string file)
    {
        string python = await SucceedsAsync("python3", "-c", "import ase.io") ? "python3" : "/usr/bin/python3";
        Assert.SkipUnless(await SucceedsAsync(python, "-c", "import ase.io"), "ASE is not installed.");
        (await _ocp.RunAsync($"{Run} --potential ewald")).Expect(0);
        (await _ocp.RunAsync($"export r --frames 200 --every 0.1 --to {file}")).Expect(0);

        // ASE turns a dump's velocities into units of its own, so there only their directions count.
        Assert.True(await SucceedsAsync(python, "-c", $"""
            import numpy as np
            from ase.io import read
            frames = read('{file}', ':')
            r, v = np.array([f.positions for f in frames]), np.array([f.get_velocities() for f in frames])
            slope = (r[2:] - r[:-2]) / 0.2
            assert r.shape == (200, 100, 3) and r.min() < 0
            assert np.corrcoef(slope.ravel(), v[1:-1].ravel())[0, 1] > 0.9999
            assert abs(30 * (slope ** 2).mean() - 1) < 0.25
            """));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private Configuration Read(string file) => StructureFile.Read(_ocp.PathOf(file)).Ions;

    private async Task<bool> SucceedsAsync(params string[] command)
    {
        OcpResult peer = await Child.RunAsync(command, _ocp.Folder);
        TestContext.Current.TestOutputHelper?.Write(peer.Output + peer.Errors);
        return peer.ExitCode == 0;
    }
}
