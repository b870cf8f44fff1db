using AkkaOcp.Files.Report.Figures;
using AkkaOcp.Physics.Numerics;
using OxyPlot;
using OxyPlot.Axes;

namespace AkkaOcp.Benchmarks;

/// <summary>The speed comparison at the widest vectors, on logarithmic axes.</summary>
internal static class SpeedFigure
{
    public static void Write(string path, IReadOnlyList<SpeedRow> rows)
    {
        LogarithmicAxis time = Plot.Decades(
            "µs per move", rows.Min(row => row.Microseconds), rows.Max(row => row.Microseconds));
        (time.Position, time.IntervalLength) = (AxisPosition.Left, 25);
        PlotModel plot = Plot.Create(
            "Time of a move at Γ = 1", Plot.Decades("N", rows.Min(row => row.N), rows.Max(row => row.N)), time);

        Draw("plain", 1, new Pen(Pen.Grey, LineStyle.Dot, MarkerType.Triangle));
        Draw("direct", 1, new Pen(Pen.Vermilion, LineStyle.Dash, MarkerType.Square));
        Draw("mesh", 1, new Pen(Pen.Blue));
        Draw("mesh", 2, new Pen(Pen.Blue, LineStyle.DashDot) { IsHollow = true });
        Figure.Of("speed", "The time of a move against N, by engine.", plot, 380).Svg.Save(path);

        void Draw(string engine, int workers, Pen pen)
        {
            Mark[] marks =
            [
                .. rows.Where(row => row.Engine == engine && row.Workers == workers)
                    .Where(row => row.Bits is null || row.Bits == (int)Processor.Width)
                    .Select(row => new Mark(row.N, row.Microseconds, null)),
            ];
            plot.Line(null, marks, pen);
            plot.Marks(workers == 1 ? engine : $"{engine}, {workers} workers", marks, pen);
        }
    }
}
