using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Report;

/// <summary>Builds the page as a tree. A string can only become text, so no name can become markup.</summary>
internal static partial class Html
{
    /// <summary>An element of text, attributes, elements and lists of them. It always gets its end tag.</summary>
    public static XElement Tag(string name, params object?[] content) =>
        new(name, "", content.Select(item => item is string text ? Printable(text) : item));

    public static XAttribute Class(string name) => new("class", name);

    /// <summary>Small print, in which ^{…} is raised.</summary>
    public static XElement Note(string text) => Tag("p", Class("note"), Raised().Split(text)
        .Select((piece, place) => place % 2 == 0 ? new XText(Printable(piece)) : (XNode)Tag("sup", piece)));

    /// <summary>The same, of the sentences that apply to this run.</summary>
    public static XElement Note(IEnumerable<(bool IsNeeded, string Text)> sentences) =>
        Note(string.Join(' ', sentences.Where(x => x.IsNeeded).Select(x => x.Text)));

    /// <summary>A table that scrolls by itself on a narrow screen. A column that no row fills is left out.</summary>
    public static XElement Table<T>(IEnumerable<T> rows, params (string Heading, Func<T, object?> Cell)[] columns)
    {
        object?[][] cells = [.. rows.Select(row => columns.Select(column => column.Cell(row)).ToArray())];
        int[] used = [.. Enumerable.Range(0, columns.Length).Where(i => cells.Any(row => row[i] is not null))];
        var head = Tag("thead", Tag("tr", used.Select(i => Tag("th", columns[i].Heading))));
        var body = Tag(
            "tbody", cells.Select(row => Tag("tr", used.Select(i => Tag("td", row[i] ?? Notation.Unknown)))));
        return Tag("div", Class("scroll"), new XAttribute("tabindex", 0), Tag("table", head, body));
    }

    /// <summary>A cell that wraps after its commas, where the table would be too wide.</summary>
    public static XElement Wrapping(string list) => Tag("span", Class("list"), list.Replace(", ", ",\n").Split('\n')
        .SelectMany(item => new XNode[] { new XText(" "), Tag("span", item) }).Skip(1));

    public static XElement Link(string section, string text) => Tag("a", new XAttribute("href", "#" + section), text);

    // XML cannot hold control characters, lone surrogates or U+FFFE and U+FFFF.
    private static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        (Rune.IsControl(rune) && rune.Value != '\n') || rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));

    [GeneratedRegex(@"\^\{(.*?)\}")]
    private static partial Regex Raised();
}
