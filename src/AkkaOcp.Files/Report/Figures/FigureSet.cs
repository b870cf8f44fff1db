using System.Text.RegularExpressions;
using AkkaOcp.Files.Results;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>Figures of one kind.</summary>
/// <param name="Figures">Those that are drawn.</param>
/// <param name="Note">Says so if some were left out.</param>
internal sealed record FigureGroup(IReadOnlyList<Figure> Figures, string? Note)
{
    // A page of thousands of figures is of use to nobody, and would take minutes to draw.
    private const int Most = 48;

    /// <summary>Draws every subject, or an evenly spread choice that includes the first and the last.</summary>
    public static FigureGroup Of<T>(IReadOnlyList<T> subjects, Func<T, IEnumerable<Figure>> draw)
    {
        if (subjects.Count <= Most)
            return new([.. subjects.SelectMany(draw)], null);
        return new(
            [.. Enumerable.Range(0, Most).SelectMany(i => draw(subjects[i * (subjects.Count - 1) / (Most - 1)]))],
            $"{Most} of {Notation.Count(subjects.Count)} are drawn, spread evenly. The tables hold them all.");
    }
}

/// <summary>All figures of a sweep.</summary>
internal sealed partial record FigureSet(
    FigureGroup Limits, FigureGroup Traces, FigureGroup Structure, FigureGroup Coupling, FigureGroup States,
    FigureGroup Mixing)
{
    public const string Folder = "figures";

    public FigureGroup Dynamics { get; init; } = new([], null);

    public FigureGroup Phases { get; init; } = new([], null);

    public static FigureSet Of(SweepRecord sweep, SweepResults results, IEnumerable<StructureResult> structure)
    {
        var limits = results.Limits.ToLookup(limit => limit.Series);

        // One size shows no dependence on N, and a state's δ(N) says nothing of cells that have all left it.
        var measured = results.Points.Where(point => point.U is not null).GroupBy(point => point.Series)
            .Where(sizes => sizes.Count() > 1 && sizes.Any(x => StateAnalysis.IsAsAsked(x.State, x.StateFound)));
        var chains = results.Points.Select(point => new ChainKey(point.Key, 0)).Where(sweep.Chains.ContainsKey);
        var cells = structure.GroupBy(curve => new PointKey(
                curve.Point.Gamma, curve.Point.N, curve.Point.Plasma with { Potential = default }, curve.Point.State))
            .OrderBy(cell => cell.Key);
        var changed =
            results.Points.Join(sweep.Plan.Points, point => point.Key, plan => plan.Key, (point, plan) => (point, plan))
            .Where(x => StateAnalysis.Warning(x.plan.Settings, x.point.StateFound) is not null)
            .Select(x => new ChainKey(x.plan.Key, 0)).Where(sweep.Chains.ContainsKey);
        var orders = FigureGroup.Of([.. changed], chain => StateFigures.Order(chain.Point, sweep.Chains[chain]));
        return new(
            FigureGroup.Of([.. measured], points => [LimitFigure.Of([.. points], [.. limits[points.Key]])]),
            FigureGroup.Of([.. chains], chain => TraceFigures.Of(chain.Point, sweep.Chains[chain])),
            FigureGroup.Of(
                [.. cells], curves => [.. StructureFigures.Of([.. curves]), .. curves.SelectMany(MixtureFigures.Of)]),
            FigureGroup.Of([results], CouplingFigure.Of),
            orders with { Figures = [.. StateFigures.Of(results), .. orders.Figures] },
            FigureGroup.Of([results], MixtureFigures.Of))
        {
            Phases = FigureGroup.Of(results.PhaseDiagrams, diagram => [PhaseFigures.Of(diagram)]),
        };
    }

    /// <summary>Writes each as an SVG file, and removes those of earlier sets that this one has dropped.</summary>
    public void Write(string directory)
    {
        var folder = Directory.CreateDirectory(Path.Combine(directory, Folder));
        AtomicFile.RemoveLeftovers(folder.FullName);
        var figures = new[] { Limits, Traces, Structure, Coupling, States, Mixing, Dynamics, Phases }
            .SelectMany(group => group.Figures).ToDictionary(figure => figure.Name + ".svg");
        foreach (var (name, figure) in figures)
            AtomicFile.Write(Path.Combine(folder.FullName, name), figure.Svg.Save);
        foreach (var file in folder.GetFiles().Where(x => OurName().IsMatch(x.Name) && !figures.ContainsKey(x.Name)))
            file.Delete();
    }

    [GeneratedRegex(
        @"^(energy|diffusion|viscosity|(eos|melting|mixing|limit|trace|ns|order|(rdf|sk)(-partial)?|correlation"
        + @"|integral|phase|size|skw|dispersion)(?=-)(-aaep|-ewald)?(-kappa[-.e\d]+?)?"
        + @"(-mix[-+.\da-fx_]+?)?(-fluid|-[bf]cc)?(-gamma[0-9.]+(e-?\d+)?(-n\d+)?)?)\.svg$")]
    private static partial Regex OurName();
}
