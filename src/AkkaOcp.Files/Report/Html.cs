using System.Text;
using System.Xml.Linq;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Report;

/// <summary>Builds the page as a tree. A string can only become text, so no name can become markup.</summary>
internal static class Html
{
    /// <summary>An element of text, attributes, elements and lists of them. It always gets its end tag.</summary>
    public static XElement Tag(string name, params object?[] content) =>
        new(name, "", content.Select(item => item is string text ? Printable(text) : item));

    public static XAttribute Class(string name) => new("class", name);

    public static XElement Note(string text) => Tag("p", Class("note"), text);

    /// <summary>A table that scrolls by itself on a narrow screen.</summary>
    public static XElement Table<T>(IEnumerable<T> rows, params (string Heading, Func<T, object?> Cell)[] columns)
    {
        var head = Tag("thead", Tag("tr", columns.Select(column => Tag("th", column.Heading))));
        var body = Tag("tbody", rows.Select(row =>
            Tag("tr", columns.Select(column => Tag("td", column.Cell(row) ?? Notation.Unknown)))));
        return Tag("div", Class("scroll"), new XAttribute("tabindex", 0), Tag("table", head, body));
    }

    public static XElement Link(string section, string text) => Tag("a", new XAttribute("href", "#" + section), text);

    // XML cannot hold control characters, lone surrogates or U+FFFE and U+FFFF.
    private static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        (Rune.IsControl(rune) && rune.Value != '\n') || rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));
}
