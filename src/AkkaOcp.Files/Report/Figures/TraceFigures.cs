using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>The energy and N_s of one chain against its moves.</summary>
internal static class TraceFigures
{
    private const int Height = 310;
    private const int MostBlocks = 50;
    private static readonly Pen Trace = new(Pen.Blue) { Width = 1 };
    private static readonly Pen Mean = new(Pen.Vermilion) { Width = 2.5 };

    public static IEnumerable<Figure> Of(PointKey point, ChainRecord chain)
    {
        var warmup = new Stretch(Bins.Of(chain.AllBlocks().Where(block => block.IsWarmup)), 64);
        var measured = new Stretch(Bins.Of(chain.MeasuredBlocks()), 256);
        string stem = Labels.Stem(point);
        if (warmup.IsDrawn || measured.IsDrawn)
        {
            string caption = $"{Labels.Of(point)}: u along the chain."
                + (warmup.IsDrawn ? " The shaded warm-up is discarded, and has a scale of its own." : "");
            yield return Figure.Of($"trace-{stem}", caption, Energy(point, chain, warmup, measured), Height);
        }

        // Only the AAEP ends at r_m, so only its energy depends on that count.
        if (point.Potential == Potential.Aaep && measured.Shown.Count(bin => bin.NsSamples > 0) > 1)
        {
            string caption = $"{Labels.Of(point)}: the number of ions within the AAEP's reach of an ion, less N.";
            yield return Figure.Of($"ns-{stem}", caption, Sphere(point, measured), Height);
        }
    }

    private static PlotModel Energy(PointKey point, ChainRecord chain, Stretch warmup, Stretch measured)
    {
        // The first bins of a warm-up can lie a thousand σ off, so the axis follows its later two thirds.
        var shown = measured.Shown.Concat(warmup.Shown.Skip(measured.IsDrawn ? warmup.Shown.Length / 3 : 0));
        var plot = Plot.Create(
            Labels.Of(point), Plot.Linear(AxisPosition.Left, "u = U/NkT", shown.Select(x => x.U), 0.2));
        if (measured.IsDrawn)
        {
            var axis = measured.Axis("measured moves", warmup.IsDrawn ? 0.33 : 0, 1);
            plot.Axes.Add(axis);
            plot.Line("short averages", measured.Points(bin => bin.U), Trace);

            Bin[] blocks = [.. chain.MeasuredBlocks().Select(block => Bins.Merge(Bins.Of([block])))];
            var spans = new Stretch(blocks, MostBlocks).Spans().ToList();
            (axis.ExtraGridlines, axis.ExtraGridlineColor) = ([.. spans.Select(x => x.From)], Pen.Pale);
            plot.Line(
                blocks.Length > MostBlocks ? "means of several blocks" : "block means",
                spans.SelectMany(x => new[] { (x.From, x.Bin.U), (x.To, x.Bin.U), (double.NaN, double.NaN) }),
                Mean);
        }

        if (warmup.IsDrawn)
        {
            var axis = warmup.Axis("warm-up", 0, measured.IsDrawn ? 0.28 : 1);
            axis.Key = nameof(warmup);
            plot.Axes.Add(axis);
            plot.Line("warm-up", warmup.Points(bin => bin.U), new(Pen.Black) { Width = 0.8 });
            ((LineSeries)plot.Series[^1]).XAxisKey = axis.Key;
            plot.Annotations.Add(
                new RectangleAnnotation { XAxisKey = axis.Key, Fill = Pen.Pale, Layer = AnnotationLayer.BelowAxes });
        }

        return plot;
    }

    private static PlotModel Sphere(PointKey point, Stretch measured)
    {
        (double X, double Y)[] counts = [.. measured.Points(Surplus).Where(x => double.IsFinite(x.Y))];
        var moves = measured.Axis("measured moves", 0, 1);
        var surplus = Plot.Linear(AxisPosition.Left, "N_{s} − N", counts.Select(x => x.Y).Append(0), 0.2);
        var plot = Plot.Create(Labels.Of(point), moves, surplus);
        double mean = Surplus(Bins.Merge(measured.Shown));
        plot.Line("short averages", counts, Trace);
        plot.Line($"mean, {Notation.Fixed(mean, 2)}", [(0, mean), (moves.Maximum, mean)], Mean);
        return plot;

        double Surplus(Bin bin) => ((double)bin.NsSum / bin.NsSamples) - point.N;
    }

    /// <summary>Consecutive bins, merged down to as many as can be seen, on an axis of their own.</summary>
    private sealed class Stretch(Bin[] bins, int most)
    {
        private readonly (double Scale, string Unit) _units = Units.Of([bins.Sum(bin => bin.Moves)]);

        public Bin[] Shown { get; } = Bins.Coarsen(bins, most);

        public bool IsDrawn => Shown.Length > 1;

        public IEnumerable<(double From, double To, Bin Bin)> Spans()
        {
            long moves = 0;
            foreach (var bin in Shown)
                yield return (moves * _units.Scale, (moves += bin.Moves) * _units.Scale, bin);
        }

        public IEnumerable<(double X, double Y)> Points(Func<Bin, double> value) =>
            Spans().Select(span => ((span.From + span.To) / 2, value(span.Bin)));

        public LinearAxis Axis(string title, double start, double end)
        {
            var axis = Plot.Linear(AxisPosition.Bottom, title + _units.Unit, [0, Spans().Last().To], 0);
            (axis.StartPosition, axis.EndPosition, axis.IntervalLength) = (start, end, end - start < 0.5 ? 36 : 55);
            return axis;
        }
    }
}
