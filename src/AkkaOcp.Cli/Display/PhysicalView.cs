using AkkaOcp.Sweeps.Physical;

namespace AkkaOcp.Cli.Display;

/// <summary>Results in physical units. A few plasmas get a column each, and more get a row each.</summary>
internal static class PhysicalView
{
    private const int MostColumns = 4;

    public static void Print(PhysicalRow[] rows)
    {
        if (rows.Length == 0)
            return;
        var columns = PhysicalRow.Columns.Where(column => rows.Any(row => column.Cell(row) is not null)).ToArray();
        string?[][] cells = rows.Length <= MostColumns
            ? [.. columns.Select(column => rows.Select(column.Cell).Prepend(column.Heading).ToArray())]
            : [[.. columns.Select(x => x.Heading)], .. rows.Select(row => columns.Select(x => x.Cell(row)).ToArray())];
        var table = new TextTable([.. cells[0].Select(cell => cell ?? "")]);
        foreach (string?[] line in cells[1..])
            table.Add(line);
        Terminal.Print();
        Terminal.Print("In physical units");
        Terminal.Print();
        table.Print();
    }
}
