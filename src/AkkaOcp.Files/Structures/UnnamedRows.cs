namespace AkkaOcp.Files.Structures;

/// <summary>Holds a frame's rows until all are read, since one row cannot tell their meaning.</summary>
internal sealed class UnnamedRows(int width)
{
    private readonly ColumnValues[] _columns = [.. Enumerable.Range(0, width).Select(place => new ColumnValues(place))];
    private readonly List<long> _lines = [];
    private (int Place, string Warning)? _unended;

    public int Width => width;

    public int Count => _lines.Count;

    public long FirstLine => _lines[0];

    public ColumnValues this[int place] => _columns[place];

    public ColumnValues[] Three(int first) => _columns[first..(first + 3)];

    public void Add(LineReader lines) => Insert(Count, lines);

    public void Insert(int row, LineReader lines)
    {
        _lines.Insert(row, lines.Number);
        foreach (ColumnValues column in _columns)
            column.Insert(row, lines);
        if (lines.StopsInWord)
            _unended = (lines.Words - 1, Frame.NoLineEnd(lines));
    }

    /// <summary>Makes the rows the frame's atoms.</summary>
    public void Fill(Frame frame, Columns columns, LineReader lines)
    {
        ColumnValues x = Numbers(columns.X, lines), y = Numbers(columns.Y, lines), z = Numbers(columns.Z, lines);
        ColumnValues? ids = columns.Id < 0 ? null : Numbers(columns.Id, lines);
        ColumnValues? charges = columns.Charges is [var column, ..] ? this[column.Place] : null;
        if (charges?.Flaw is var (line, word))
            frame.ChargeDoubt ??= (line, LineReader.NotFinite(word));
        for (int row = 0; row < Count; row++)
        {
            long id = ids is null ? row + 1 : Frame.IdOf(ids[row], lines, _lines[row]);
            AtomKind kind = frame.Kinds.Of([.. columns.Species.Select(place => this[place].Label(row))]);
            double? charge = charges is { Flaw: null } ? charges[row] : null;
            frame.Atoms.Add(new(id, new(x[row], y[row], z[row]), _lines[row], kind, charge));
        }

        frame.Scaled = columns.Scaled;
        if (_unended is not var (last, warning))
            return;
        if (last == columns.LastCoordinate)
            frame.Warnings.Add(warning);
        else if (columns.NamesOrCharges(last))
            frame.UnendedValue = warning;
    }

    private ColumnValues Numbers(int place, LineReader lines) => this[place].Flaw switch
    {
        null => this[place],
        (long line, "") => throw lines.Refuse(line, $"The row ends before column {place + 1}. It is cut short."),
        var (line, word) => throw lines.Refuse(line, LineReader.NotFinite(word)),
    };
}
