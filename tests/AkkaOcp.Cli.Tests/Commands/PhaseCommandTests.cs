using System.Text.Json;
using System.Xml.Linq;

namespace AkkaOcp.Cli.Tests.Commands;

[Collection(InProcess.Collection)]
public sealed class PhaseCommandTests : IDisposable
{
    private const string Dust =
        "--number-density 2e4/cm3 --temperature 3eV --ion-charge 5000 --ion-mass 5e-13kg --screening-length 0.2mm";

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task A_diagram_keeps_the_order_of_its_species_in_every_form()
    {
        JsonElement usual = await JsonAsync("phase --mixture C,O --figure a.svg");
        JsonElement turned = await JsonAsync("phase --mixture O,C");
        string[] table = (await _ocp.RunAsync("phase --mixture C,O --csv")).Expect(0).Output.Trim().Split('\n');

        Assert.Equal(1, Of(usual, "azeotrope", "fraction") + Of(turned, "azeotrope", "fraction"), 1e-12);
        Assert.Equal(Of(usual, "rows", 10, "solid", 1), Of(turned, "rows", 30, "solid", 0));
        Assert.Equal(42, table.Length);
        Assert.StartsWith("gamma,gamma_err,kappa,lattice,latent_heat", table[0], StringComparison.Ordinal);
        Assert.Contains("Blouin and Daligault", XElement.Load(_ocp.PathOf("a.svg")).Value, StringComparison.Ordinal);
    }

    // By hand: Σ X/A = 0.0684230 and ⟨Z^(5/3)⟩ = 27.7371, Σ X Z/A = 0.499203, so Γ_e = 2.2747e5 × 170.907/T.
    [Fact]
    public async Task A_white_dwarf_s_core_freezes_at_the_temperature_that_its_coupling_gives()
    {
        JsonElement core = await JsonAsync("phase --density 1e7 --mass-fractions C12:0.3,O16:0.68,Ne22:0.02");

        Assert.Equal(0.025 / 0.0684230, Of(core, "rows", 0, "liquid", 0), 1e-5);
        double temperature = Of(core, "rows", 0, "physical", "freezing_temperature_k");
        Assert.Equal(1, temperature * Of(core, "rows", 0, "gamma") / (27.7371 * 2.2747e5 * 170.907), 2e-4);
        Assert.Contains("quantum", core.GetProperty("warnings")[0].GetString(), StringComparison.Ordinal);
    }

    // By hand: a = 0.228539 mm, Γ = 5000² × 1.439965 eV nm/(a × 3 eV), and ω_p² = n (Ze)²/(ε₀ m).
    [Fact]
    public async Task Dust_has_its_coupling_screening_and_frequency()
    {
        JsonElement row = (await JsonAsync($"eos {Dust}")).GetProperty("rows")[0];

        Assert.Equal(52.5062, Of(row, "gamma"), 1e-3);
        Assert.Equal(1.142695, Of(row, "kappa"), 1e-5);
        Assert.Equal(53.8438, Of(row, "physical", "plasma_frequency_s"), 1e-3);
        Assert.Equal(
            Of(row, "diffusion") * 0.0228539 * 0.0228539 * 53.8438, Of(row, "physical", "diffusion_cm2_s"), 1e-7);
        Assert.Equal(Of(row, "viscosity") * 1e-5 * 0.0228539 * 0.0228539 * 53.8438,
            Of(row, "physical", "viscosity_g_cm_s"), 1e-12);
    }

    [Fact]
    public async Task A_run_in_physical_units_keeps_them_and_agrees_with_the_fit()
    {
        JsonElement fit = (await JsonAsync($"eos {Dust}")).GetProperty("rows")[0];
        await JsonAsync($"run {Dust} --n 300 --transport --warmup 3e5 --moves 3e6 --out a");
        JsonElement limit = (await JsonAsync("report a")).GetProperty("transport")[0];

        Assert.Equal(Of(fit, "physical", "diffusion_cm2_s"), Of(limit, "physical", "diffusion_cm2_s"),
            3.5 * Of(limit, "physical", "diffusion_cm2_s_err"));
        Assert.InRange(Of(limit, "diffusion_err") / Of(limit, "diffusion"), 0, 0.1);
        Assert.Contains("temperature_k", File.ReadLines(_ocp.PathOf("a/points.csv")).First(), StringComparison.Ordinal);

        (await _ocp.RunAsync("export a --frames 3 --every 2 --to a.xyz")).Expect(0);
        Assert.Equal(3 * 302, File.ReadLines(_ocp.PathOf("a.xyz")).Count());
    }

    [Theory]
    [InlineData("eos --gamma 230 --mixture C:1,O:1", "")]
    [InlineData("eos --gamma 100 --mixture He:1,O:1", "Potekhin and others (2009)")]
    [InlineData("eos --gamma 400 --mixture C:1,Mg:1 --state bcc", "Ogata and others (1993)")]
    [InlineData("eos --gamma 1500 --mixture C:1,O:1", "would order")]
    [InlineData("eos --density 100 --temperature 1e7 --mixture H:1", "not degenerate")]
    [InlineData("phase --mixture C:1,Ne:1", "Ogata and others (1993)")]
    public async Task Beyond_the_fit_or_the_model_it_says_so(string line, string warning)
    {
        string errors = (await _ocp.RunAsync(line)).Expect(0).Errors;
        Assert.True(
            warning.Length == 0 ? errors.Length == 0 : errors.Contains(warning, StringComparison.Ordinal), errors);
    }

    [Fact]
    public async Task A_mixture_s_row_says_when_both_states_coexist() => Assert.Equal(
        [("fluid", false), ("fluid", true), ("bcc", true), ("bcc", false)],
        (await JsonAsync("eos --gamma 200,209.5,219,230 --mixture C:1,O:1")).GetProperty("rows").EnumerateArray()
            .Select(row => (row.GetProperty("state").GetString(), row.GetProperty("coexistence").GetBoolean())));

    [Theory]
    [InlineData("phase --mixture C,O,Ne", "two species")]
    [InlineData("phase --kappa 6", "ends at 5")]
    [InlineData("phase --mixture C,O --kappa 2", "up to 1")]
    [InlineData("phase --mixture H:1,Fe:1", "too unlike")]
    [InlineData("phase --mixture C,O --figure a.png", "a.svg")]
    [InlineData("eos --gamma 1 --mixture C,O", "amount")]
    [InlineData("eos --gamma 1 --csv --json", "either")]
    [InlineData("eos --gamma 1 --emit python", "--gamma")]
    public async Task What_cannot_be_answered_is_refused(string line, string named) =>
        (await _ocp.RunAsync(line)).ExpectRefusal(named);

    private static double Of(JsonElement element, params object[] path) =>
        path.Aggregate(element, (at, step) => step is int index ? at[index] : at.GetProperty((string)step)).GetDouble();

    private async Task<JsonElement> JsonAsync(string line) => (await _ocp.RunAsync(line + " --json")).Expect(0).Json;
}
