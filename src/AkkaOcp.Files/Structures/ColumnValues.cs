using System.Globalization;

namespace AkkaOcp.Files.Structures;

/// <summary>One column of rows that nothing names, and the traits by which its meaning can be told.</summary>
internal sealed class ColumnValues(int place)
{
    private readonly List<double> _values = [];
    private List<string>? _words;
    private string? _firstWord;
    private bool _wordsVary, _hasNumbers;

    public double Least { get; private set; } = double.PositiveInfinity;

    public double Most { get; private set; } = double.NegativeInfinity;

    public double Span => Math.Max(0, Most - Least);

    public bool Varies => _wordsVary || Span > 0;

    /// <summary>Whether it holds labels alone. One mistyped number does not make it so.</summary>
    public bool IsText => !_hasNumbers;

    /// <summary>Whether all its numbers are whole, as 2 and 2.0 are.</summary>
    public bool IsWhole { get; private set; } = true;

    /// <summary>Whether all its numbers are written as integers.</summary>
    public bool IsInteger { get; private set; } = true;

    /// <summary>The first cell that is no number. Its word is empty if the row ends before it.</summary>
    public (long Line, string Word)? Flaw { get; private set; }

    /// <summary>Whether it numbers the rows, in any order.</summary>
    public bool IsIndex =>
        IsWhole && Flaw is null && Least is 0 or 1 && Span == _values.Count - 1
        && _values.Distinct().Count() == _values.Count;

    /// <summary>The number of different cells.</summary>
    public int Distinct => _words?.Distinct().Count() ?? _values.Distinct().Count();

    public double this[int row] => _values[row];

    /// <summary>A cell as the name of a type.</summary>
    public string Label(int row) => _words?[row] ?? _values[row].ToString(CultureInfo.InvariantCulture);

    /// <summary>Takes this column's cell of the current line as that of the given row.</summary>
    public void Insert(int row, LineReader lines)
    {
        ReadOnlySpan<char> word = place < lines.Words ? lines[place] : [];
        bool isLabel = LineReader.IsLabel(word);
        if (isLabel)
            _words ??= [.. Enumerable.Range(0, _values.Count).Select(Label)];
        _words?.Insert(row, _words is [.., var last] && word.SequenceEqual(last) ? last : word.ToString());
        _hasNumbers |= !isLabel && !word.IsEmpty;
        if (!isLabel && LineReader.TryFinite(word, out double value))
        {
            (Least, Most) = (Math.Min(Least, value), Math.Max(Most, value));
            IsWhole &= double.IsInteger(value);
            IsInteger = IsInteger && lines.IsInteger(place);
            _values.Insert(row, value);
            return;
        }

        Flaw ??= (lines.Number, word.ToString());
        _wordsVary |= !word.Equals(_firstWord ??= word.ToString(), StringComparison.OrdinalIgnoreCase);
        _values.Insert(row, double.NaN);
    }
}
