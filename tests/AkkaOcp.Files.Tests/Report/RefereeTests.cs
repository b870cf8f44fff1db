using System.Globalization;
using System.Xml.Linq;
using AkkaOcp.Files.Report;
using AkkaOcp.Files.Report.Figures;
using AkkaOcp.Files.Results;
using AkkaOcp.Files.SweepFiles;
using AkkaOcp.Files.Tests.Results;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Tests.Report;

/// <summary>What a reader who has never seen the program needs of a report.</summary>
public class RefereeTests(UnusualSweep unusual) : IClassFixture<UnusualSweep>
{
    private readonly WrittenSweep _sweep = unusual.Sweep;

    [Theory]
    [InlineData("a = (3/(4πn))")]
    [InlineData("Γ = (Ze)²/(4πε₀ a kT)")]
    [InlineData("Γ = ⟨Z5/3⟩")]
    [InlineData("κ = a/λ")]
    [InlineData("“corrected” subtracts")]
    [InlineData("C 0.365, O 0.623, Ne 0.012")]
    [InlineData("Archive the whole folder")]
    public void The_page_says(string text) => Assert.Contains(text, Page().Value, StringComparison.Ordinal);

    [Fact]
    public void Only_the_sweep_file_spells_a_mixture_out_and_it_gives_the_same_points()
    {
        XElement page = Page(), file = page.Descendants("pre").Single();
        var input = SweepFile.Parse(file.Value, "sweep.toml", new("the command"));
        file.Remove();

        Assert.DoesNotContain("0.365365", page.Value, StringComparison.Ordinal);
        Assert.Equal(
            _sweep.Record.Plan.Points.ToHashSet(),
            PlanRequest.Expand(input, _ => new(new(2))).Select(point => point.Plan).ToHashSet());
        Assert.Contains("\"6:0.365365365365,", File.ReadAllText(_sweep.PathOf("limits.csv")), StringComparison.Ordinal);
    }

    [Fact]
    public void The_pairs_exert_the_positive_pressure_that_dynamics_codes_print()
    {
        var limit = _sweep.Results.Limits.Single(x => x is { Kappa: 2, Quote: true });
        var point = _sweep.Results.Points.Single(x => x.Kappa == 2);

        Assert.Equal(-8.78, limit.Pressure!.Value, 0.05);
        Assert.Equal(9.97, limit.PressurePair!.Value, 0.05);
        Assert.Equal(6.49, limit.UPair!.Value, 0.05);
        Assert.Equal(18.75, (point.PressurePair - point.Pressure)!.Value, 1e-12);
        Assert.Contains(
            Notation.WithError(limit.PressurePair, limit.PressureErr), Section("pairs"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("limits.csv", ",f_mixing_published,pressure,pressure_err,u_pair,pressure_pair")]
    [InlineData("points.csv", ",species,u_pair,pressure_pair")]
    public void The_pairs_parts_follow_the_released_columns(string file, string columns) =>
        Assert.Contains(columns, File.ReadLines(_sweep.PathOf(file)).First(), StringComparison.Ordinal);

    [Fact]
    public void A_limit_from_one_size_is_untested_and_the_files_keep_its_released_name()
    {
        Assert.Matches(@"corrected \(quote\)−8\.[\d()]+untested60", Section("limits"));
        Assert.Contains(",screened,", File.ReadAllText(_sweep.PathOf("limits.csv")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_free_energy_with_no_degree_of_freedom_is_untested() => Assert.EndsWith(
        "bcc: untested, with no degree of freedom",
        LimitTables.FreeEnergies(new(MatterState.Bcc, [], [], 4.57e-6, 0, [])).First().Value,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("ns-*")]
    [InlineData("energy.svg")]
    [InlineData("eos-bcc.svg")]
    [InlineData("limit-*kappa2*")]
    public void A_figure_that_means_nothing_is_left_out(string pattern) => Assert.Empty(Figures(pattern));

    [Fact]
    public void No_theory_of_weak_coupling_stands_beside_a_crystal()
    {
        Assert.DoesNotContain("Debye", Figures("sk-bcc-*n54.svg").Single().Value, StringComparison.Ordinal);
        Assert.Contains("Debye", Figures("sk-mix*n90.svg").Single().Value, StringComparison.Ordinal);
    }

    [Fact]
    public void The_axis_of_g_runs_from_zero_to_its_peak()
    {
        Mark[] curve = CurveKind.Marks([new(0.1, 0, 150), new(0.2, 40, 40), new(1.6, 1.3, 0.1), new(3, 1, 0.1)]);
        var axis = CurveKind.Rdf.Ordinate([curve]);

        Assert.Equal((0, 1.5, null), (axis.Minimum, Math.Round(axis.Maximum, 1), curve[0].Error));
        Assert.InRange(CurveKind.Sk.Ordinate([[new(1, -0.4, 0.1)]]).Minimum, -1, -0.5);
    }

    [Fact]
    public void A_mixtures_curve_against_the_size_is_smooth()
    {
        var plasma = _sweep.Results.Points.First(x => x.N == 90).Plasma;
        PointResult[] points =
        [
            .. from n in Enumerable.Range(1, 2).Select(i => 100 * i)
               select new PointResult { Key = new(100, n, plasma), U = -87.5, UErr = 1e-5, Complete = true },
        ];
        var svg = LimitFigure.Of(points, [.. SweepAnalysis.Limits(points)]).Svg;
        string longest = svg.Descendants().Attributes("points").Select(x => x.Value).MaxBy(x => x.Length)!;
        double[] heights =
            [.. longest.Split(' ').Select(point => double.Parse(point.Split(',')[1], CultureInfo.InvariantCulture))];

        Assert.InRange(heights.Length, 10, 60);
        Assert.Equal(heights.OrderDescending(), heights);
        Assert.Contains("predicted for the cell", svg.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void Crystals_of_one_unit_cell_are_drawn()
    {
        var settings = new ChainSettings { Gamma = 300, N = 4, State = MatterState.Fcc, Start = StartKind.Fcc };
        using var tiny = new WrittenSweep(
            from n in Enumerable.Range(1, 2).Select(cells => 4 * cells * cells * cells)
            select new PointPlan { Settings = settings with { N = n, WarmupMoves = 0 }, Moves = 2000 });

        Assert.True(File.Exists(tiny.PathOf("figures/limit-aaep-fcc-gamma300.svg")));
    }

    [Fact]
    public void The_clusters_key_is_warned_of_only_while_it_is_there()
    {
        using var small = new WrittenSweep(_sweep.Record.Plan.Points.Take(1), unstarted: 1);
        Assert.DoesNotContain("private key", File.ReadAllText(small.PathOf("report.html")), StringComparison.Ordinal);

        File.WriteAllText(small.PathOf("cluster.ticket"), "");
        ResultFiles.Write(small.Folder, small.Record, small.Results);

        Assert.Contains("private key", File.ReadAllText(small.PathOf("report.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void The_citation_has_the_version_of_the_build()
    {
        Assert.Contains(
            $"version: {SweepResults.CurrentVersion}",
            File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "CITATION.cff")));
        Assert.Contains($"version {SweepResults.CurrentVersion}", Section("cite"), StringComparison.Ordinal);
    }

    private XElement Page() => XDocument.Load(_sweep.PathOf(ReportPage.FileName)).Root!;

    private string Section(string id) =>
        Page().Descendants("section").Single(x => x.Attribute("id")!.Value == id).Value;

    private IEnumerable<XElement> Figures(string pattern) =>
        Directory.GetFiles(_sweep.PathOf(FigureSet.Folder), pattern).Select(XElement.Load);
}
