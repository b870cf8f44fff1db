namespace AkkaOcp.Cli.Tests.Commands;

[Collection(InProcess.Collection)]
public sealed class SpeciesCommandTests : IDisposable
{
    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Theory]
    [InlineData("c12:1,o16:1", "^$")]
    [InlineData("C:0.5,O:0.5,Ne:0", "^$")]
    [InlineData("C:0.5,O:0.5,Ne:1e-99", "note: --mixture: .*Ne")]
    [InlineData("C:1,O:1,neutron:1", "warning: --mixture: .*neutron")]
    public async Task A_mixture_s_spelling_changes_only_what_is_said(string mixture, string said)
    {
        OcpResult plain = (await _ocp.RunAsync("eos --gamma 10 --mixture C:1,O:1 --json")).Expect(0);
        OcpResult spelt = (await _ocp.RunAsync($"eos --gamma 10 --mixture {mixture} --json")).Expect(0);

        Assert.Equal(plain.Output, spelt.Output);
        Assert.Matches(said, spelt.Errors);
    }

    [Theory]
    [InlineData("eos --gamma 10")]
    [InlineData("run --gamma 10 --n 100 --dry-run")]
    public async Task Every_command_warns_of_p(string command) => Assert.Contains(
        "warning: --mixture: \"p\" is read as phosphorus",
        (await _ocp.RunAsync($"{command} --mixture p:0.9,He:0.1")).Expect(0).Errors, StringComparison.Ordinal);

    [Theory]
    [InlineData("ions.xyz")]
    [InlineData("ions.data")]
    public async Task Energy_names_the_flags_that_an_export_asks_for(string file)
    {
        const string Point = "--gamma 10 --kappa 2 --mixture c12:1,o16:1,ne22:1e-10";
        (await _ocp.RunAsync($"run {Point} --n 16 --moves 1e3 --warmup 0 --out r")).Expect(0);
        (await _ocp.RunAsync($"export r {Point} --to {file}")).Expect(0);

        OcpResult bare = (await _ocp.RunAsync($"energy {file} --charges file")).Expect(0);
        OcpResult full = (await _ocp.RunAsync($"energy {file} --charges file --gamma 10 --kappa 2")).Expect(0);

        Assert.Matches("note: .*--gamma 10 --kappa 2", bare.Errors);
        Assert.Empty(full.Errors);
        Assert.Contains("C 0.5, O 0.5", full.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Negative_charges_give_the_energy_and_forces_of_positive_ones()
    {
        _ocp.Write("dust.xyz", "3\nLattice=\"6 6 6\"\nB 0 0 0\nA 1 0.5 0\nB 3 0 2\n");
        const string Energy = "energy dust.xyz --json --forces";

        OcpResult plus = (await _ocp.RunAsync($"{Energy} plus.csv --charges A=3000,B=5000")).Expect(0);
        OcpResult minus = (await _ocp.RunAsync($"{Energy} minus.csv --charges A=-3000,B=-5000")).Expect(0);

        Assert.Equal(plus.Output, minus.Output);
        Assert.Equal(
            File.ReadAllText(_ocp.PathOf("plus.csv")).Replace(",3000\n", ",-3000\n").Replace(",5000\n", ",-5000\n"),
            File.ReadAllText(_ocp.PathOf("minus.csv")));
    }
}
