using System.Globalization;
using System.Text.Json;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Cli.Tests.Commands;

/// <summary>The emitted sources against the command, at random points of all that they accept.</summary>
[Collection(InProcess.Collection)]
public sealed class EmitTests : IDisposable
{
    private static readonly string[] Names =
    [
        "u", "f", "pressure", "cv", "entropy", "u_pair", "pressure_pair", "compressibility", "compressibility_pair",
        "sound_speed", "diffusion", "viscosity",
    ];

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task The_Fortran_sample_is_what_the_command_prints() => Assert.Equal(
        (await _ocp.RunAsync("eos --emit fortran")).Expect(0).Output,
        (await File.ReadAllTextAsync(Ocp.Sample("eos.f90"), TestContext.Current.CancellationToken)).ReplaceLineEndings(
            "\n"));

    [Theory]
    [InlineData("python", "python3")]
    [InlineData("fortran", "gfortran")]
    public async Task It_gives_the_command_s_values_states_and_melting(string language, string program)
    {
        Assert.SkipUnless(
            (await _ocp.ShellAsync($"command -v {program}")).ExitCode == 0, $"{program} is not installed.");
        var (rows, inputs, random) = (new List<JsonElement>(), new List<string>(), new Random(12));
        for (int trial = 0; trial < 60; trial++)
        {
            double[] z = trial % 2 == 0 ? [6, 6, 6] : trial % 6 == 1
                ? [8, 6, 10]
                : [6, 6 + 2 * random.NextDouble(), trial % 6 == 3 ? 7 : 6 + 25 * random.NextDouble()];
            double[] x = [0.1 + random.NextDouble(), 0.5 + random.NextDouble(), 0.03 * random.NextDouble()];
            double kappa = trial % 5 == 0 ? 0 : random.NextDouble() * (trial % 2 == 0 ? 5 : 1);
            string state = new[] { "any", "any", "fluid", "bcc", "fcc" }[random.Next(5)];
            double[] gammas = [Math.Pow(10, 14 * random.NextDouble() - 8), Math.Pow(10, 3 * random.NextDouble()),
                .. Enumerable.Range(0, 3).Select(
                    i => Math.Pow(3 + 6 * i, random.NextDouble()) * 0.7 * MeltingPoint.Near(kappa))];
            JsonElement answer = (await _ocp.RunAsync(
                $"eos --json --gamma {Text(gammas, ',')} --kappa {Text([kappa], ',')} --mixture "
                + string.Join(',', z.Zip(x, (charge, amount) => Text([charge, amount], ':'))) + " "
                + (state == "any" ? "" : $"--state {state}"))).Expect(0).Json;
            rows.AddRange(answer.GetProperty("rows").EnumerateArray());

            // The command keeps twelve digits of a mixture.
            var kept = Physics.Mixture.FromSpec(rows[^1].GetProperty("mixture").GetString())!.Species;
            var three = kept.Concat([(Z: 1.0, Fraction: 0.0), (Z: 1, Fraction: 0)]).Take(3).ToArray();
            inputs.AddRange(gammas.Select(gamma => $"{state} "
                + $"{Text([gamma, kappa, .. three.Select(one => one.Z), .. three.Select(one => one.Fraction)], ' ')}"));
        }

        _ocp.Write("points.txt", string.Join('\n', inputs) + "\n");
        string[][] lines = [.. (await RunAsync(language)).Trim().Split('\n')
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];

        Assert.Equal(rows.Count + 3, lines.Length);
        foreach (var (row, cells) in rows.Zip(lines))
        {
            Assert.Equal((row.GetProperty("state").GetString(), row.GetProperty("extrapolated").GetBoolean()),
                (cells[0], cells[1][0] == 'T'));

            // cv is the difference of two numbers as large as u, so it has their rounding.
            double Of(string name) => row.GetProperty(name).ValueKind == JsonValueKind.Null
                ? double.NaN
                : row.GetProperty(name).GetDouble();
            Assert.All(Names, (name, i) => AssertSame(Of(name), cells[i + 2], name == "cv" ? 1e-15 * -Of("u") : 0));
        }

        Assert.All(lines[^3..], (cells, i) => AssertSame(Eos.Shipped.Screened(2.45 * i).Freezing!.Gamma, cells[0]));
        Assert.All(lines[^3..], (cells, i) => AssertSame(6 * Eos.Shipped.Screened(2.45 * i).At(50).Jet.LLL, cells[1]));
    }

    private static string Text(double[] values, char separator) =>
        string.Join(separator, values.Select(x => x.ToString("R", CultureInfo.InvariantCulture)));

    private static void AssertSame(double expected, string cell, double rounding = 0) => Assert.Equal(
        expected, cell is "None" or "NaN" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture),
        double.IsNaN(expected) ? 0 : Math.Max(rounding, 1e-10 * Math.Max(1, Math.Abs(expected))));

    private async Task<string> RunAsync(string language)
    {
        string source = (await _ocp.RunAsync($"eos --emit {language}")).Expect(0).Output;
        _ocp.Write(language == "python" ? "ocp_eos.py" : "ocp_eos.f90", source);
        _ocp.Write("main.py", $"""
            from ocp_eos import eos, melting
            for line in open("points.txt"):
                state, *numbers = line.split()
                x = [float(number) for number in numbers]
                row = eos(x[0], x[1], x[2:5], x[5:8], None if state == "any" else state)
                print(row["state"], row["extrapolated"], *(row[name] for name in "{string.Join(' ', Names)}".split()))
            for i in range(3):
                print(melting(2.45 * i), eos(50, 2.45 * i)["derivatives"][3, 0])
            """);
        _ocp.Write("main.f90", $"""
            program main
              use ocp_eos
              character(len=5) :: state
              double precision :: x(8)
              type(ocp_values) :: row
              integer :: status, i
              open(1, file='points.txt')
              do
                read(1, *, iostat=status) state, x
                if (status /= 0) exit
                if (state == 'any') row = ocp_eos_at(x(1), x(2), x(3:5), x(6:8))
                if (state /= 'any') row = ocp_eos_at(x(1), x(2), x(3:5), x(6:8), state)
                print '(a, l2, 12es26.16e3)', row%state, row%extrapolated, {string.Join(", &\n", Names.Select(name => "row%" + name))}
              end do
              do i = 0, 2
                row = ocp_eos_at(50d0, 2.45d0*i)
                print *, ocp_melting(2.45d0*i), row%derivatives(3, 0)
              end do
            end program
            """);
        return (await _ocp.ShellAsync(language == "python"
            ? "python3 main.py"
            : "gfortran -std=f2008 -fcheck=all ocp_eos.f90 main.f90 -o main && ./main")).Expect(0).Output;
    }
}
