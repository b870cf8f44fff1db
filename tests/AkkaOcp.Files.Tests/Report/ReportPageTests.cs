using System.Globalization;
using System.Xml.Linq;
using AkkaOcp.Files.Report;
using AkkaOcp.Files.Report.Figures;
using AkkaOcp.Files.Results;
using AkkaOcp.Files.SweepFiles;
using AkkaOcp.Files.Tests.Results;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;
using OxyPlot.Axes;

namespace AkkaOcp.Files.Tests.Report;

public class ReportPageTests(WrittenSweep sweep) : IClassFixture<WrittenSweep>
{
    [Fact]
    public void Limits_and_warnings_come_first_and_the_way_to_repeat_the_run_last()
    {
        var page = XDocument.Load(sweep.PathOf("report.html"));
        var sections = page.Descendants("section").ToDictionary(x => x.Attribute("id")!.Value, x => x.Value);
        var point = sweep.Results.Points.Single(x => x is { Gamma: 1, N: 100 });
        double sigmas = (point.U!.Value + 0.57682) / double.Hypot(point.UErr!.Value, 0.00021 / Math.Sqrt(5));

        Assert.True(sections.Keys.ToArray() is ["limits", "warnings", .., "repeat"]);
        Assert.Contains("14 of 15 points", page.Root!.Value, StringComparison.Ordinal);
        Assert.Contains(Notation.Fixed(sigmas, 1) + " σ", sections["points"], StringComparison.Ordinal);
        Assert.All(sweep.Results.Limits, limit =>
        {
            Assert.Contains(Notation.WithError(limit.U, limit.UErr), sections["limits"], StringComparison.Ordinal);
            Assert.All(limit.Warnings, text => Assert.Contains(text, sections["warnings"], StringComparison.Ordinal));
        });
    }

    [Theory]
    [InlineData("limit-aaep-gamma1", "1/N", "power law", "corrected limit", "sizes averaged", "the paper")]
    [InlineData("trace-aaep-gamma1-n100", "warm-up", "measured", "block means")]
    [InlineData("ns-aaep-gamma1-n64", "mean,")]
    [InlineData("rdf-gamma1-n64", "g(r)", "r/a", "AAEP", "Ewald", "difference")]
    [InlineData("sk-gamma10-n64", "S(k)", "ka", "AAEP")]
    [InlineData("energy", "u/Γ", "HNC", "series", "AAEP refit")]
    public void Each_figure_is_an_svg_file_with_its_labels(string name, params string[] labels)
    {
        var svg = XElement.Load(sweep.PathOf($"figures/{name}.svg"));
        string text = string.Concat(svg.Descendants(svg.Name.Namespace + "text").Select(element => element.Value));

        Assert.All(labels, label => Assert.Contains(label, text, StringComparison.Ordinal));
    }

    [Fact]
    public void An_error_bar_reaches_one_error_to_each_side()
    {
        var y = Plot.Linear(AxisPosition.Left, "y", [0, 10]);
        var plot = Plot.Create("", Plot.Linear(AxisPosition.Bottom, "x", [0, 2]), y);
        plot.Marks(null, [new(1, 5, 2)], new(Pen.Blue));
        var bar = Figure.Of("bar", "", plot, 300).Svg.Descendants()
            .Where(
                x => x.Attribute("style")?.Value.Contains("stroke:rgb(0,114,178)", StringComparison.Ordinal) ?? false);

        double[] heights =
        [
            .. bar.Attributes("points").SelectMany(points => points.Value.Split(' '))
                .Select(point => y.InverseTransform(double.Parse(point.Split(',')[1], CultureInfo.InvariantCulture))),
        ];
        Assert.Equal((3, 7), (Math.Round(heights.Min(), 1), Math.Round(heights.Max(), 1)));
    }

    [Fact]
    public void The_plan_at_its_end_is_a_sweep_file_for_the_same_points()
    {
        var input = SweepFile.Parse(PlanText.Of(sweep.Record), "sweep.toml", new("the command"));
        var plans = PlanRequest.Expand(input, _ => new(new(2))).Select(point => point.Plan);

        Assert.Equal(sweep.Record.Plan.Points.ToHashSet(), plans.ToHashSet());
    }

    [Fact]
    public void The_locale_changes_no_byte_and_only_our_own_stale_figures_are_removed()
    {
        string before = File.ReadAllText(sweep.PathOf("report.html"));
        File.WriteAllText(sweep.PathOf("figures/limit-aaep-gamma7.svg"), "");
        File.WriteAllText(sweep.PathOf("figures/limit-aaep-gamma7-edited.svg"), "");
        CultureInfo.CurrentCulture = new("sv-SE");
        ResultFiles.Write(sweep.Folder, sweep.Record, sweep.Results);

        Assert.Equal(before, File.ReadAllText(sweep.PathOf("report.html")));
        Assert.False(File.Exists(sweep.PathOf("figures/limit-aaep-gamma7.svg")));
        Assert.True(File.Exists(sweep.PathOf("figures/limit-aaep-gamma7-edited.svg")));
    }

    [Theory]
    [InlineData(1e-6, 2, 1, 0)]
    [InlineData(1e-6, 2, 500, 0)]
    [InlineData(1, 3, 2, 0)]
    [InlineData(1e4, 2, 300, 0)]
    [InlineData(1, 10, 100, 1)]
    public void Degenerate_sweeps_are_written_without_NaN(double gamma, int n, long moves, int unstarted)
    {
        var settings = new ChainSettings { Gamma = gamma, N = n, BlockMoves = 100, WarmupMoves = 0 };
        using var odd = new WrittenSweep([new() { Settings = settings, Moves = moves, Structure = true }], unstarted);

        Assert.All(
            Directory.GetFiles(odd.Folder, "*", SearchOption.AllDirectories),
            path => Assert.DoesNotMatch("NaN|Infinity", File.ReadAllText(path)));
    }

    [Fact]
    public void A_name_that_xml_cannot_hold_is_still_written()
    {
        using var odd = new WrittenSweep(sweep.Record.Plan.Points.Take(1), unstarted: 1);
        var record = odd.Record with { Plan = odd.Record.Plan with { Name = "a\u001b\ud800\uffff𝛤" } };
        ResultFiles.Write(odd.Folder, record, SweepAnalysis.Analyse(record));

        Assert.Equal(
            "a\ufffd\ufffd\ufffd𝛤", XDocument.Load(odd.PathOf("report.html")).Descendants("h1").Single().Value);
    }

    [Fact]
    public void Of_a_thousand_subjects_an_even_choice_is_drawn()
    {
        var group = FigureGroup.Of([.. Enumerable.Range(0, 1000)], i => [new Figure($"{i}", "", new("svg"))]);

        Assert.True(group is { Figures: [{ Name: "0" }, .., { Name: "999" }] and { Count: 48 }, Note: not null });
    }
}
