namespace AkkaOcp.Cli.Tests.Commands;

[Collection(InProcess.Collection)]
public sealed class EngineTests
{
    // The bound that docs/method.md states.
    [Fact]
    public async Task The_engines_make_the_same_moves_and_agree_in_u_to_five_digits()
    {
        const string Run = "run --gamma 1,100 --n 1000 --warmup 1e5 --moves 1e6 --workers 1 --json";
        using var ocp = new Ocp();

        OcpResult direct = (await ocp.RunAsync($"{Run} --engine direct --out direct")).Expect(0);
        OcpResult mesh = (await ocp.RunAsync($"{Run} --engine mesh --out mesh")).Expect(0);

        Assert.All([0, 1], point =>
        {
            double Number(OcpResult run, string field) => run.Points[point].GetProperty(field).GetDouble();
            Assert.Equal(
                direct.Points[point].GetProperty("checksum").GetString(),
                mesh.Points[point].GetProperty("checksum").GetString());
            Assert.Equal(1, Number(mesh, "u") / Number(direct, "u"), 1e-5);
        });
    }
}
