using AkkaOcp.Files.SweepFiles;
using AkkaOcp.Files.Tests.Text;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Files.Tests.SweepFiles;

public class SweepFileTests
{
    private const string Sample = """
        moves = 1e7  # for all
        gamma = [0.1, 1]
        n = [100, 1_000]
        name = "first try"

        [[series]]
        gamma = 100
        n = [150]
        fit_min_n = 150
        warmup = "auto"
        """;

    [Fact]
    public void Series_become_points() => Assert.Equal(
        [(0.1, 100, null), (0.1, 1000, null), (1.0, 100, null), (1.0, 1000, null), (100.0, 150, (int?)150)],
        Plans(Sample).Select(plan => (plan.Key.Gamma, plan.Key.N, plan.FitMinN)));

    [Theory]
    [InlineData("gamma", "GAMMA")]
    [InlineData("[[series]]", "  [[ Series ]]  ")]
    [InlineData("[[series]]", "[series]")]
    [InlineData("fit_min_n", "Fit-Min-N")]
    [InlineData("fit_min_n", "\"fit_min_n\"")]
    [InlineData("\"auto\"", "' AUTO '")]
    [InlineData(" = ", "\u00A0=\t")]
    [InlineData("\n", "  \n\n")]
    [InlineData("[0.1, 1]", "\"0.1,1\"")]
    [InlineData("[0.1, 1]", "[\n  1e-1,\n  1.0,\n]")]
    [InlineData("1e7", "10_000_000")]
    [InlineData("[150]", "0x96")]
    public void Other_spellings_give_the_same_plan(string usual, string other) =>
        Assert.Equal(Plans(Sample), Plans(Sample.Replace(usual, other, StringComparison.Ordinal)));

    [Fact]
    public void Series_may_be_inline_tables() => Assert.Equal(
        Plans("[[series]]\ngamma = 1\nn = 2\n[[series]]\ngamma = 3\nn = 4"),
        Plans("series = [{ gamma = 1, n = 2 }, { gamma = 3, n = 4 }]"));

    [Theory]
    [InlineData("moves", "movse", "line 1: Unknown key \"movse\". Did you mean moves?")]
    [InlineData("moves", "viscosity", "The keys are gamma, n, moves")]
    [InlineData("[0.1, 1]", "[0.1, -1]", "line 2, gamma: Γ must be positive, not \"-1\"")]
    [InlineData("[0.1, 1]", "[0,5]", "line 2, gamma: \"0,5\" is ambiguous")]
    [InlineData("[0.1, 1]", "0,7", "line 2: \"gamma = 0,7\" is not valid TOML")]
    [InlineData("[0.1, 1]", "[[0.1]]", "line 2, gamma: Give a number")]
    [InlineData("[0.1, 1]", "[]", "line 2, gamma: The list is empty")]
    [InlineData("1_000", "1,000", "line 3")]
    [InlineData("1_000", "10.5", "line 3, n: N must be a whole number")]
    [InlineData("1e7", "[1, 2]", "line 1, moves: One value is needed")]
    [InlineData("\"first try\"", "\"first try", "line 4")]
    [InlineData("\"auto\"", "auto", "Text needs straight quotes, as in \"auto\"")]
    [InlineData("[[series]]", "[[serie]]", "line 6: Unknown table \"serie\"")]
    [InlineData("[[series]]", "}", "line 6")]
    [InlineData("fit_min_n", "workers", "line 9: workers holds for the whole sweep")]
    [InlineData("fit_min_n", "N", "line 9, n: It is given twice")]
    [InlineData("fit_min_n", "n", "line 9")]
    [InlineData("fit_min_n", "fit.min", "line 9: Unknown key \"fit.min\"")]
    [InlineData("100\nn = [150]", "1\nn = [100]", "in a.toml and in the series at a.toml, line 6")]
    public void A_mistake_is_named_with_its_line(string right, string wrong, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(() => Plans(Sample.Replace(right, wrong, StringComparison.Ordinal))).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("[")]
    [InlineData("{a=")]
    [InlineData("[{a=")]
    public void Deep_nesting_is_refused(string opening) =>
        Assert.Throws<InputException>(() => Plans("gamma = " + string.Concat(Enumerable.Repeat(opening, 200_000))));

    [Theory]
    [InlineData("\"c12:1, o16:1, Ne:1e-99\"")]
    [InlineData("{ C12 = 0.5, O-16 = 0.5, Ne = 1e-99 }")]
    [InlineData("[{ 6.0 = 1, \"16O\" = 1, Ne = 1e-99 }]")]
    public void A_mixture_is_a_text_or_a_table_and_its_notes_name_the_line(string mixture)
    {
        string text = $"{Sample}\nmixture = {mixture}";
        Assert.Equal("6:0.5,8:0.5", Plans(text)[^1].Settings.Mixture!.Spec);
        Assert.StartsWith(
            "a.toml, line 11, mixture: A trace",
            Assert.Single(SweepFile.Parse(text, "a.toml", new("the command")).Series[0].Notes));
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused() =>
        Mutations.AssertReadOrRefused(Sample, reader => Plans(reader.ReadToEnd()));

    private static PointPlan[] Plans(string text) =>
    [
        .. PlanRequest.Expand(SweepFile.Parse(text, "a.toml", new("the command")), _ => new(new Configuration(2)))
            .Select(point => point.Plan),
    ];
}
