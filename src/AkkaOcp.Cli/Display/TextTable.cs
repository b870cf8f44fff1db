using Spectre.Console;

namespace AkkaOcp.Cli.Display;

/// <summary>A table of plain text in the one style of all commands. A column that no row fills is left out.</summary>
/// <param name="headers">A header that begins with &gt; marks a column that is aligned to the right.</param>
internal sealed class TextTable(params string[] headers)
{
    private readonly List<(string?[] Cells, Style Style)> _rows = [];

    public void Add(params string?[] cells) => Add(Style.Plain, cells);

    public void Add(Style style, params string?[] cells) => _rows.Add((cells, style));

    public Table Render()
    {
        int[] used = [.. Enumerable.Range(0, headers.Length).Where(i => _rows.Any(row => row.Cells[i] is not null))];
        Table table = new Table().NoBorder();
        foreach (string header in used.Select(i => headers[i]))
        {
            table.AddColumn(new TableColumn(new Text(header.TrimStart('>'), new Style(decoration: Decoration.Bold)))
            {
                Alignment = header.StartsWith('>') ? Justify.Right : Justify.Left,
                Padding = new Padding(0, 0, 2, 0),
                NoWrap = true,
            });
        }

        foreach ((string?[] cells, Style style) in _rows)
            table.AddRow(used.Select(i => new Text(Terminal.Harmless(cells[i] ?? ""), style)));
        return table;
    }

    /// <summary>Prints the table at its full width. A narrow terminal wraps lines, but cuts no number.</summary>
    public void Print()
    {
        if (_rows.Count == 0)
            return;
        Terminal.Print(Render());
    }
}
