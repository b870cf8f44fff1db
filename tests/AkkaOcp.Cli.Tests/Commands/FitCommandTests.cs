using System.Text;
using System.Text.Json;

namespace AkkaOcp.Cli.Tests.Commands;

[Collection(InProcess.Collection)]
public sealed class FitCommandTests : IDisposable
{
    private static readonly string PaperTable = Path.Combine(AppContext.BaseDirectory, "Fixtures", "paper-fitted.csv");

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task The_papers_points_give_the_limits_of_an_independent_refit()
    {
        // A weighted least-squares fit of the same table by SciPy: u∞, the scaled and the propagated error, and γ.
        // The last u∞ is from a minimisation in 50-digit arithmetic, since SciPy stops 2e-8 short of it.
        (double Gamma, double U, double Scaled, double Propagated, double Exponent)[] refit =
        [
            (0.01, -0.00086152, 2.8e-6, 7.3e-6, 0.919),
            (0.05, -0.00939457, 1.3e-5, 1.0e-5, 0.858),
            (0.1, -0.02569773, 3.5e-6, 8.1e-6, 0.979),
            (1, -0.57141596, 2.3e-5, 5.3e-5, 0.962),
            (10, -7.99819224, 7.8e-6, 1.5e-4, 1.299),
            (100, -87.52383643, 5.5e-4, 4.0e-4, 1.608),
        ];

        JsonElement[] limits = Power(await _ocp.RunAsync("fit --json", PaperTable));

        Assert.Equal(refit.Length, limits.Length);
        foreach (var (limit, expected) in limits.Zip(refit))
        {
            Assert.Equal(expected.Gamma, limit.GetProperty("gamma").GetDouble());
            Assert.Equal(expected.U, limit.GetProperty("u").GetDouble(), 2e-8);
            Assert.Equal(expected.Exponent, limit.GetProperty("exponent").GetDouble(), 1e-3);
            Assert.Equal(expected.Scaled, TwoDigits(limit.GetProperty("u_err_scaled")));
            Assert.Equal(Math.Max(expected.Scaled, expected.Propagated), TwoDigits(limit.GetProperty("u_err")));
        }

        static double TwoDigits(JsonElement value) =>
            JsonSerializer.Deserialize<double>(FormattableString.Invariant($"{value.GetDouble():0.0e0}"));
    }

    [Fact]
    public async Task Small_cells_can_be_left_out_and_rows_labelled()
    {
        JsonElement limit = Power(await _ocp.RunAsync("fit --fit-min-n 1e3 --potential ewald --json", PaperTable))[3];

        Assert.Equal("ewald", limit.GetProperty("potential").GetString());
        Assert.Equal([100], limit.GetProperty("excluded_n").Deserialize<int[]>()!);
    }

    [Fact]
    public async Task A_German_spreadsheet_of_minus_u_gives_the_same_table_and_a_warning()
    {
        string text = File.ReadAllText(PaperTable).Replace(',', ';')
            .Replace('.', ',').Replace(";-", ";").Replace("\n", "\r\n");
        File.WriteAllText(_ocp.PathOf("é; 1.csv"), text, Encoding.Unicode);
        OcpResult plain = await _ocp.RunAsync("fit", PaperTable);
        _ocp.Environment["LC_ALL"] = "de_DE.ISO-8859-1";
        OcpResult german = await _ocp.RunAsync("fit", "é; 1.csv");

        Assert.Contains("−0.571416(53)", plain.Expect(0).Output, StringComparison.Ordinal);
        Assert.Contains("quote this", plain.Output, StringComparison.Ordinal);
        Assert.Equal(plain.Output, german.Expect(0).Output);
        Assert.Contains("read as −u", german.Errors, StringComparison.Ordinal);
    }

    private static JsonElement[] Power(OcpResult result) =>
    [
        .. result.Expect(0).Json.GetProperty("limits").EnumerateArray()
            .Where(limit => limit.GetProperty("model").GetString() == "power"),
    ];
}
