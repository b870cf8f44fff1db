using OxyPlot;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>
/// Measures text as Helvetica or Arial sets it, to a few per cent. OxyPlot's own ruler gives no width to letters beyond
/// Latin-1, such as Γ and the minus sign, and labels then run into each other.
/// </summary>
internal sealed class TextRuler() : PdfRenderContext(1, 1, OxyColors.White)
{
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        string[] lines = (text ?? "").Split('\n');
        return new(lines.Max(line => Width(line, fontSize)), 1.15 * fontSize * lines.Length);
    }

    /// <summary>Breaks a list into lines of at most this width, after its commas.</summary>
    public static string Wrap(string text, double fontSize, double width) => text.Split(", ").Aggregate((lines, item) =>
        $"{lines},{(Width($"{lines.Split('\n')[^1]}, {item},", fontSize) > width ? '\n' : ' ')}{item}");

    public static double Width(string text, double fontSize) => text.Sum(Ems) * fontSize;

    private static double Ems(char letter) => letter switch
    {
        'i' or 'j' or 'l' => 0.22,
        ' ' or '\u00a0' or '.' or ',' or '/' or 'f' or 't' => 0.28,
        '(' or ')' or '-' or 'r' => 0.33,
        'c' or 'k' or 's' or 'v' or 'x' or 'y' or 'z' => 0.5,
        '−' or '=' or '+' => 0.58,
        'm' or 'M' => 0.83,
        'w' or '∞' or (>= 'A' and <= 'Z') => 0.7,
        _ => 0.556,
    };
}
