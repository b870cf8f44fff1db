using System.Xml.Linq;
using OxyPlot;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>A finished figure.</summary>
/// <param name="Name">The stem of its file. It is made from Γ, N and the potential, never from a user's text.</param>
/// <param name="Caption">What it shows.</param>
/// <param name="Svg">The drawing.</param>
internal sealed record Figure(string Name, string Caption, XElement Svg)
{
    public static Figure Of(string name, string caption, PlotModel plot, int height)
    {
        const int width = Plot.Width;

        // A title of several lines takes no room from the data.
        height += 16 * plot.Title.Count('\n');
        var exporter = new SvgExporter
        {
            Width = width,
            Height = height,
            TextMeasurer = new TextRuler(),
        };

        // Figures share one page, so their clip paths need names of their own.
        var svg = XElement.Parse(exporter.ExportToString(plot)
            .Replace("\"clipPath", $"\"{name}-clip", StringComparison.Ordinal)
            .Replace("#clipPath", $"#{name}-clip", StringComparison.Ordinal));
        if (plot.GetLastPlotException() is { } failure)
            throw new InvalidOperationException($"The figure {name} could not be drawn.", failure);

        svg.SetAttributeValue("viewBox", FormattableString.Invariant($"0 0 {width} {height}"));
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif");
        svg.Descendants().Attributes("font-family").Remove();

        // Browsers honour dominant-baseline, but the converters that journals use often do not.
        foreach (var baseline in svg.Descendants().Attributes("dominant-baseline").ToList())
        {
            string shift = baseline.Value switch { "hanging" => "0.8em", "middle" => "0.33em", _ => "0" };
            baseline.Parent!.SetAttributeValue("dy", shift);
            baseline.Remove();
        }

        // A wider fallback font is held to the widths that the layout assumed, or labels would run into each other.
        foreach (var text in svg.Descendants(svg.Name.Namespace + "text"))
        {
            double length = TextRuler.Width(text.Value.Trim(' '), (double)text.Attribute("font-size")!);
            text.SetAttributeValue("textLength", Math.Round(length, 1));
            text.SetAttributeValue("lengthAdjust", "spacingAndGlyphs");
        }

        svg.AddFirst(new XElement(svg.Name.Namespace + "title", caption));
        return new(name, caption, svg);
    }
}
