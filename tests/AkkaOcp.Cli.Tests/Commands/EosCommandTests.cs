using System.Globalization;
using System.Text.Json;
using AkkaOcp.Files.Results;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Tests.Commands;

[Collection(InProcess.Collection)]
public sealed class EosCommandTests : IDisposable
{
    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task One_species_is_the_plain_plasma_and_every_value_has_its_error()
    {
        JsonElement plain = await RowAsync("--gamma 190"), carbon = await RowAsync("--gamma 190 --mixture C:1");
        JsonElement mixed = await RowAsync("--gamma 10 --mixture C:1,O:1");

        Assert.Equal("bcc", carbon.GetProperty("state").GetString());
        Assert.All(plain.EnumerateObject(), field =>
        {
            Assert.Equal(field.Value.GetRawText(), carbon.GetProperty(field.Name).GetRawText());
            Assert.True(field.Value.ValueKind == JsonValueKind.Null
                || mixed.GetProperty(field.Name).ValueKind != JsonValueKind.Null);
        });
    }

    [Fact]
    public async Task A_crystal_has_no_values_where_it_cannot_exist()
    {
        OcpResult hot = (await _ocp.RunAsync("eos --gamma 50 --state bcc --json")).Expect(0);

        Assert.Equal(JsonValueKind.Null, hot.Json.GetProperty("rows")[0].GetProperty("f").ValueKind);
        Assert.Contains("has no values", hot.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_sweep_s_fit_names_its_screening_and_passes_its_warnings_on()
    {
        var limit = new LimitResult { Gamma = 1, Model = LimitModel.Corrected, Quote = true, U = -1.1, UErr = 1e-3 };
        _ocp.Write("a/results.json", ResultsJson.Write(new SweepResults
        {
            Name = "a",
            Points = [],
            Limits = [limit with { Kappa = 2, Warnings = ["Provisional."] }, limit with { Kappa = 4, U = -2.01 }],
        }));

        OcpResult first = (await _ocp.RunAsync("eos --gamma 1 --from a")).Expect(0);
        OcpResult chosen = (await _ocp.RunAsync("eos --gamma 1 --from a --kappa 4")).Expect(0);

        Assert.Contains("has κ = 2, 4, and this is κ = 2", first.Errors, StringComparison.Ordinal);
        Assert.Contains("Provisional.", first.Errors, StringComparison.Ordinal);
        Assert.Contains("κ", chosen.Output, StringComparison.Ordinal);
        Assert.Empty(chosen.Errors);
    }

    [Fact]
    public async Task The_theories_give_the_same_melting_point_and_name_their_coefficients()
    {
        OcpResult theory = (await _ocp.RunAsync("theory --gamma 2000")).Expect(0);

        Assert.Contains("freezes at Γ = 173.83", theory.Errors, StringComparison.Ordinal);
        Assert.Contains("Caillol", theory.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_Fortran_sample_gives_the_library_s_values_and_states_at_any_coupling()
    {
        _ocp.Write("main.f90", """
            program main
              use ocp_eos
              double precision :: gamma, f, u, f_fluid, u_fluid
              character(len=5) :: state
              logical :: stable  ! A caller's own names must not clash with new ones.
              do i = -40, 120
                gamma = 10d0**(i/20d0)
                call ocp_stable(gamma, f, u, state)
                call fluid(gamma, f_fluid, u_fluid)
                print '(a, 5es25.16e3)', state, gamma, f, u, f_fluid, u_fluid
              end do
            end program
            """);
        Assert.SkipUnless(
            (await _ocp.ShellAsync("command -v gfortran")).ExitCode == 0, "gfortran is not installed.");

        (await Child.RunAsync(["gfortran", Ocp.Sample("eos.f90"), "main.f90", "-o", "main"], _ocp.Folder)).Expect(0);
        string[] lines = (await Child.RunAsync([_ocp.PathOf("main")], _ocp.Folder)).Expect(0).Output.Trim().Split('\n');

        Assert.Equal(161, lines.Length);
        Assert.All(lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)), cells =>
        {
            double[] x = [.. cells.Skip(1).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
            var (stable, fluid) = (Eos.Shipped.At(x[0]), Eos.Shipped.At(x[0], MatterState.Fluid));
            Assert.Equal(Notation.Name(stable.State), cells[0]);
            Assert.All(
                [stable.F, stable.U, fluid.F, fluid.U], (double ours, int i) => Assert.Equal(1, x[i + 1] / ours, 1e-8));
        });
    }

    private async Task<JsonElement> RowAsync(string flags) =>
        (await _ocp.RunAsync($"eos {flags} --json")).Expect(0).Json.GetProperty("rows")[0];
}
