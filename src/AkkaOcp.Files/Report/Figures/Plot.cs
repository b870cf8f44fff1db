using System.Globalization;
using AkkaOcp.Sweeps.Results;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>A value with its error bar.</summary>
internal readonly record struct Mark(double X, double Y, double? Error);

/// <summary>The look that all figures share.</summary>
internal static class Plot
{
    /// <summary>The key of the lower panel's axis, in a figure of two panels.</summary>
    public const string Lower = "lower";

    /// <summary>One column of a journal is about 86 mm, at which the labels come out at 7 pt.</summary>
    public const int Width = 460;

    private const int TitleSize = 14;

    public static PlotModel Create(string title, params Axis[] axes)
    {
        var plot = new PlotModel
        {
            Title = TextRuler.Wrap(title, TitleSize, Width - 30),
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            ClipTitle = false,
            TitleFontSize = TitleSize,
            TitleFontWeight = FontWeights.Normal,
            TitlePadding = 2,
            DefaultFont = "Helvetica",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            Culture = CultureInfo.InvariantCulture,
            Padding = new(4, 6, 18, 6),
        };
        plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = 12,
            LegendSymbolLength = 22,
            LegendItemSpacing = 16,
            LegendLineSpacing = 3,
            LegendPadding = 2,
            LegendMargin = 4,
        });
        foreach (var axis in axes)
            plot.Axes.Add(axis);
        return plot;
    }

    /// <summary>A linear axis over the values, whose labels all have as many decimals as tell them apart.</summary>
    public static LinearAxis Linear(AxisPosition side, string title, IEnumerable<double> values, double margin = 0.08)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty(0)];
        double low = finite.Min(), high = finite.Max(), size = Math.Max(Math.Abs(low), Math.Abs(high));
        double room = high - low > 1e-10 * size ? margin * (high - low) : size > 0 ? 1e-3 * size : 1;
        var axis = new LinearAxis
        {
            Position = side,

            // A title is drawn in pieces around its sub- and superscripts, and SVG trims plain spaces from each.
            Title = title.Replace(' ', '\u00a0'),
            Minimum = low - room,
            Maximum = high + room,
            IntervalLength = side == AxisPosition.Left ? 36 : 60,
            TickStyle = TickStyle.Inside,
            AxisTitleDistance = 8,
        };
        axis.LabelFormatter = value =>
            Notation.Fixed(value, Math.Clamp(-(int)Math.Floor(Math.Log10(axis.ActualMajorStep) + 1e-9), 0, 20));
        return axis;
    }

    /// <summary>A horizontal logarithmic axis over whole decades.</summary>
    public static LogarithmicAxis Decades(string title, double low, double high) => new()
    {
        Position = AxisPosition.Bottom,
        Title = title,
        Minimum = Math.Pow(10, Math.Floor(Math.Log10(low) + 1e-9)) / 1.6,
        Maximum = Math.Pow(10, Math.Ceiling(Math.Log10(high) - 1e-9)) * 1.6,
        IntervalLength = 40,
        AxisTitleDistance = 8,
        TickStyle = TickStyle.Inside,
        LabelFormatter = value => Math.Log10(value) is var power && Math.Abs(power - Math.Round(power)) < 1e-6
            ? $"10^{{{Notation.Fixed(power, 0)}}}"
            : "",
    };

    /// <summary>Stacks two vertical axes, with a line between their panels.</summary>
    public static void Stack(this PlotModel plot, Axis upper, Axis lower)
    {
        const double split = 0.45;
        (upper.StartPosition, lower.EndPosition, lower.Key) = (split, split, Lower);
        upper.ExtraGridlines = [upper.Minimum];

        // No label may stand where the panels meet.
        KeepClear(upper, upper.Minimum);
        KeepClear(lower, lower.Maximum);
        plot.Axes.Add(upper);
        plot.Axes.Add(lower);

        static void KeepClear(Axis axis, double edge)
        {
            var format = axis.LabelFormatter;
            axis.LabelFormatter = x =>
                axis is LinearAxis && Math.Abs(x - edge) < 0.06 * (axis.Maximum - axis.Minimum) ? "" : format(x);
        }
    }

    /// <summary>Both ends of each error bar.</summary>
    public static IEnumerable<double> Ends(this IEnumerable<Mark> marks) =>
        marks.SelectMany(mark => new[] { mark.Y - (mark.Error ?? 0), mark.Y + (mark.Error ?? 0) });

    public static IEnumerable<Mark> Times(this IEnumerable<Mark> marks, double scale) =>
        marks.Select(mark => new Mark(mark.X, mark.Y * scale, mark.Error * scale));

    public static void Line(
        this PlotModel plot, string? title, IEnumerable<Mark> marks, Pen pen, string? panel = null) =>
        plot.Line(title, marks.Select(mark => (mark.X, mark.Y)), pen, panel);

    public static void Line(
        this PlotModel plot, string? title, IEnumerable<(double X, double Y)> points, Pen pen, string? panel = null)
    {
        var line = new LineSeries
        {
            Title = title,
            Color = pen.Colour,
            LineStyle = pen.Dash,
            StrokeThickness = pen.Width,
            MinimumSegmentLength = 0.5,
            YAxisKey = panel,
        };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        if (line.Points.Count > 1)
            plot.Series.Add(line);
    }

    /// <summary>A line with a pale band of one error on each side.</summary>
    public static void Band(
        this PlotModel plot, string? title, IReadOnlyList<Mark> marks, Pen pen, string? panel = null)
    {
        var band = new AreaSeries
        {
            Fill = OxyColor.FromAColor(50, pen.Colour),
            Color = OxyColors.Undefined,
            LineStyle = LineStyle.None,
            MinimumSegmentLength = 0.5,
            YAxisKey = panel,
        };
        band.Points.AddRange(marks.Select(mark => new DataPoint(mark.X, mark.Y + (mark.Error ?? 0))));
        band.Points2.AddRange(marks.Select(mark => new DataPoint(mark.X, mark.Y - (mark.Error ?? 0))));
        plot.Series.Add(band);
        plot.Line(title, marks, pen, panel);
    }

    public static void Marks(this PlotModel plot, string? title, IEnumerable<Mark> marks, Pen pen, string? panel = null)
    {
        var series = new ScatterErrorSeries
        {
            Title = title,
            MarkerType = pen.Marker,
            MarkerSize = pen.Size,
            MarkerFill = pen.IsHollow ? OxyColors.White : pen.Colour,
            MarkerStroke = pen.Colour,
            MarkerStrokeThickness = 1.2,
            ErrorBarColor = pen.Colour,
            ErrorBarStopWidth = pen.Size,
            ErrorBarStrokeThickness = 1.2,
            YAxisKey = panel,
        };

        // OxyPlot takes the whole length of the bar.
        series.Points.AddRange(marks.Select(mark => new ScatterErrorPoint(mark.X, mark.Y, 0, 2 * (mark.Error ?? 0))));
        if (series.Points.Count > 0)
            plot.Series.Add(series);
    }
}
