using System.Text.Json;

namespace AkkaOcp.Cli.Tests.Commands;

[Collection(InProcess.Collection)]
public sealed class TheoryCommandTests : IDisposable
{
    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task Each_theory_gives_a_value_or_null_with_the_reason()
    {
        var rows = (await _ocp.RunAsync("theory --gamma 0.1,100 --json")).Expect(0).Json.GetProperty("rows");

        Assert.Equal(-0.027386128, rows[0].GetProperty("debye_huckel").GetDouble(), 1e-9);
        Assert.Equal(-0.025699174, rows[0].GetProperty("series").GetDouble(), 1e-9);
        Assert.Equal(-86.97342, rows[1].GetProperty("hnc").GetDouble(), 1e-5);
        Assert.Equal(-87.52693, rows[1].GetProperty("potekhin_chabrier").GetDouble(), 1e-5);
        Assert.Equal(JsonValueKind.Null, rows[1].GetProperty("series").ValueKind);
        Assert.Contains(
            "0.3", rows[1].GetProperty("reasons").GetProperty("series").GetString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("theory", "--gamma")]
    [InlineData("theory --gamma=-2", "-2")]
    public async Task A_missing_or_negative_coupling_is_refused(string command, string named) =>
        (await _ocp.RunAsync(command)).ExpectRefusal(named);
}
