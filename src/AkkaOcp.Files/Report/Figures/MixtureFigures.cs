using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;
using MathNet.Numerics;
using OxyPlot;
using OxyPlot.Axes;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>The deviation from linear mixing, and the partial g(r) and S(k).</summary>
internal static class MixtureFigures
{
    // The curve of fewer is noise that hides the others, and a lone ion has none.
    private const int FewestPairs = 30;

    private static readonly Pen[] Pens =
    [
        new(Pen.Blue), new(Pen.Green, LineStyle.Dash), new(Pen.Vermilion, LineStyle.DashDot),
        new(Pen.Purple, LineStyle.Dot), new(Pen.Orange, LineStyle.LongDash), new(Pen.Black, LineStyle.DashDotDot),
        new(Pen.Grey, LineStyle.LongDashDot), new(Pen.Blue, LineStyle.DashDashDot),
    ];

    public static IEnumerable<Figure> Of(SweepResults results) => results.Limits
        .Where(limit => limit is { Quote: true, UMixing: not null }).GroupBy(limit => limit.Series with { Gamma = 0 })
        .Select(series => Deviation([.. series]));

    /// <summary>With over three species only the like pairs are drawn.</summary>
    public static IEnumerable<Figure> Of(StructureResult curves)
    {
        if (curves.Point.Plasma.Mixture is not { } mixture)
            return [];
        var counts = mixture.Species.Zip(mixture.Counts(curves.Point.N)).ToDictionary(x => x.First.Z, x => x.Second);
        PartialStructure[] wanted =
            [.. curves.Partials.Where(pair => curves.Partials.Count <= 6 || pair.Z1 == pair.Z2)];
        PartialStructure[] shown = [.. wanted.Where(pair => Pairs(pair) >= FewestPairs)];
        if (shown.Length == 0)
            return [];
        bool areElements = mixture.Species.All(x => Species.Symbol(x.Z) != Species.Symbol(0));
        string rare = shown.Length == wanted.Length ? "" : " The cell has too few pairs of "
            + $"{string.Join(", ", wanted.Except(shown).Select(Legend))} to draw.";
        return [Draw(CurveKind.Rdf, pair => pair.Rdf), Draw(CurveKind.Sk, pair => pair.Sk)];

        double Pairs(PartialStructure pair) =>
            counts[pair.Z1] * (pair.Z1 == pair.Z2 ? (counts[pair.Z1] - 1) / 2.0 : counts[pair.Z2]);

        string Legend(PartialStructure pair) => areElements
            ? $"{Species.Symbol(pair.Z1)}–{Species.Symbol(pair.Z2)}"
            : $"Z = {Notation.Rounded(pair.Z1, 6)}–{Notation.Rounded(pair.Z2, 6)}";

        Figure Draw(CurveKind kind, Func<PartialStructure, IEnumerable<CurvePoint>> of)
        {
            Mark[][] marks = [.. shown.Select(pair => CurveKind.Marks(of(pair)))];
            var plot = Plot.Create(Labels.Of(curves.Point), kind.Abscissa(marks), kind.Ordinate(marks));
            for (int i = 0; i < shown.Length; i++)
                plot.Band(Legend(shown[i]), marks[i], Pens[wanted.IndexOf(shown[i])]);
            return Figure.Of(
                $"{kind.Name}-partial-{Labels.Stem(curves.Point)}",
                $"{Labels.Of(curves.Point)}: {kind.Y} of each pair of species, with bands of one error.{rare}",
                plot,
                330);
        }
    }

    private static Figure Deviation(LimitResult[] limits)
    {
        var axis = Plot.Decades("Γ", Math.Min(0.1, limits[0].Gamma), Math.Max(10, limits[^1].Gamma));
        Mark[] ours = [.. limits.Select(limit => new Mark(limit.Gamma, limit.UMixing!.Value, limit.UMixingErr))];
        Mark[] published = [.. Generate.LogSpaced(120, Math.Log10(axis.Minimum), Math.Log10(axis.Maximum))
            .Select(gamma => new Mark(gamma, Mixing.Published(limits[0].Plasma.Mixture!, gamma).U, null))];
        double[] shown = [0, .. ours.Concat(published).Ends()];
        var (scale, unit) = Units.Of(shown);
        string title = Labels.Plasma(limits[0].Series);
        var plot =
            Plot.Create(title, axis, Plot.Linear(AxisPosition.Left, "u − u_{LM}" + unit, shown.Select(y => y * scale)));
        plot.Line(null, [(axis.Minimum, 0), (axis.Maximum, 0)], new(Pen.Grey) { Width = 1 });
        plot.Line("Potekhin et al. 2009", published.Times(scale), Pens[0]);
        plot.Marks("this run, N → ∞", ours.Times(scale), new(Pen.Black));
        return Figure.Of(
            $"mixing-{Notation.Name(limits[0].Potential)}{Labels.MatterStem(limits[0].Series)}",
            $"{title}: the energy less that of the linear mixing rule (LM), beside the published fit.",
            plot,
            340);
    }
}
