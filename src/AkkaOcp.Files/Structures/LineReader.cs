using System.Globalization;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Files.Structures;

/// <summary>Walks through a text by lines and words, without allocating. Its refusals name the line.</summary>
internal sealed class LineReader(TextReader text, string path)
{
    public const int LongestLine = 1 << 20;

    private readonly List<(int Start, int Length)> _words = [];
    private char[] _buffer = new char[1 << 14];
    private int _start, _end, _next, _filled;
    private bool _afterReturn;

    public string Path => path;

    /// <summary>The current line's number, from 1. At the end of the text it is the last line's.</summary>
    public long Number { get; private set; }

    public bool AtEnd { get; private set; }

    /// <summary>Whether the text stops right after this line's last word, as a file that was cut off would.</summary>
    public bool StopsInWord { get; private set; }

    public ReadOnlySpan<char> Text => _buffer.AsSpan(_start, _end - _start);

    /// <summary>The text after this line, as far as it is at hand: at first some 16,000 characters.</summary>
    public ReadOnlySpan<char> Ahead => _buffer.AsSpan(_next.._filled);

    /// <summary>
    /// Null if every # begins a comment, as in LAMMPS. Otherwise a label may hold a #, or spaces within quotes, and in
    /// these columns it may begin with a #.
    /// </summary>
    public HashSet<int>? LabelColumns { get; set; }

    /// <summary>What follows the line's first #.</summary>
    public ReadOnlySpan<char> Comment => Text.IndexOf('#') is >= 0 and int mark ? Text[(mark + 1)..].Trim() : [];

    /// <summary>The number of words before any comment.</summary>
    public int Words => _words.Count;

    public ReadOnlySpan<char> this[int word] => _buffer.AsSpan(_words[word].Start, _words[word].Length);

    /// <summary>Goes to the next line, even if it is blank.</summary>
    public bool Next()
    {
        if (_afterReturn && (_next < _filled || Refill()) && _buffer[_next] == '\n')
            _next++;
        int length;
        while ((length = _buffer.AsSpan(_next.._filled).IndexOfAny('\n', '\r')) < 0 && Refill())
            continue;

        (_start, _end) = (_next, length < 0 ? _filled : _next + length);
        _next = length < 0 ? _end : _end + 1;
        _afterReturn = length >= 0 && _buffer[_end] == '\r';
        AtEnd = _next == _start;
        Number += AtEnd ? 0 : 1;
        Split();
        StopsInWord = length < 0 && Words > 0 && _words[^1].Start + _words[^1].Length == _end;
        return !AtEnd;
    }

    /// <summary>Goes to the next line that has a word.</summary>
    public bool NextWithWords()
    {
        while (Next() && Words == 0)
            continue;
        return !AtEnd;
    }

    /// <summary>A reader that stays on the current line.</summary>
    public LineReader CopyOfLine()
    {
        var copy = new LineReader(new StringReader($"{Text}\n"), path) { LabelColumns = LabelColumns };
        copy.Next();
        copy.Number = Number;
        return copy;
    }

    /// <summary>Whether these words stand from <paramref name="first"/> on, in any letter case.</summary>
    public bool Has(int first, params ReadOnlySpan<string> words)
    {
        for (int i = 0; i < words.Length; i++)
        {
            if (first + i >= Words || !this[first + i].Equals(words[i], StringComparison.OrdinalIgnoreCase))
                return false;
        }

        return true;
    }

    public bool IsInteger(int word) => TryInteger(word, out _);

    public bool TryInteger(int word, out long value) =>
        long.TryParse(this[word], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);

    /// <summary>The number of atoms that the line's first word announces.</summary>
    public int AtomCount() => Integer(0, "The number of atoms") is >= 0 and <= ChainSettings.MaxN and var count
        ? (int)count
        : throw Refuse($"The number of atoms must be from 2 to {Values.Show(ChainSettings.MaxN)}, not {this[0]}.");

    public double Real(int word) => Real(this[word]);

    public double Real(ReadOnlySpan<char> word) =>
        TryFinite(word, out double value) ? value : throw Refuse(NotFinite(word));

    public static bool TryFinite(ReadOnlySpan<char> word, out double value) =>
        (TryReal(word, out value) || TryReal(Values.Plain(word.ToString()), out value)) && double.IsFinite(value);

    public static string NotFinite(ReadOnlySpan<char> word) => $"{Quote(word)} is not a finite number."
        + (word.Contains(',') ? " Use decimal points, and spaces between the columns." : "");

    /// <summary>Whether a word is a name, and neither a number nor one that went wrong.</summary>
    public static bool IsLabel(ReadOnlySpan<char> word) =>
        word is [var first, ..] && (char.IsLetter(first) || first is '"' or '#' or '(')
        && !word.StartsWith("nan", StringComparison.OrdinalIgnoreCase)
        && !word.StartsWith("inf", StringComparison.OrdinalIgnoreCase);

    public InputException Refuse(string problem) => Refuse(Number, problem);

    public InputException Refuse(long line, string problem) => new($"{path}, line {line}: {problem}");

    public static string Quote(ReadOnlySpan<char> text) => Values.Quote(text.Trim().ToString());

    private static bool TryReal(ReadOnlySpan<char> word, out double value) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private long Integer(int word, string what) => TryInteger(word, out long value)
        ? value
        : throw Refuse($"{what} must be a whole number, not {Quote(this[word])}.");

    private bool Refill()
    {
        _buffer.AsSpan(_next.._filled).CopyTo(_buffer);
        (_filled, _next) = (_filled - _next, 0);
        if (_filled > LongestLine)
            throw Refuse(Number + 1, $"The line has more than {LongestLine} characters. Is this a structure file?");
        if (_filled == _buffer.Length)
            Array.Resize(ref _buffer, Math.Min(2 * _filled, LongestLine + 1));
        int count = Number == 0 ? text.ReadBlock(_buffer.AsSpan(_filled)) : text.Read(_buffer.AsSpan(_filled));
        _filled += count;
        return count > 0;
    }

    private void Split()
    {
        _words.Clear();
        for (int at = _start; at < _end;)
        {
            if (IsSpace(_buffer[at]))
            {
                at++;
                continue;
            }

            int length = WordLength(_buffer.AsSpan(at.._end));
            if (length == 0)
                return;
            _words.Add((at, length));
            at += length;
        }
    }

    /// <summary>The length of the word that a text begins with, or 0 if it begins with a comment.</summary>
    private int WordLength(ReadOnlySpan<char> rest)
    {
        bool isLabel = LabelColumns is { } columns && (rest[0] == '#'
            ? columns.Contains(Words) && (Words > 0 || (rest.Length > 1 && !IsSpace(rest[1])))
            : char.IsLetter(rest[0]) || rest[0] == '"' || (columns.Count > 0 && columns.Contains(Words)));
        int length = isLabel && rest[0] == '"' ? rest[1..].IndexOf('"') + 1 : 0;
        while (length < rest.Length && !IsSpace(rest[length]) && (isLabel || rest[length] != '#'))
            length++;
        return length;
    }

    // Joined files keep their byte-order marks, and DOS tools end a file with Ctrl-Z.
    private static bool IsSpace(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B' or '\u001A';
}
