using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Files.Structures;

/// <summary>All that a file calls an atom, such as 2 and O. Atoms that are called alike share one instance.</summary>
internal sealed class AtomKind(string[] names)
{
    public IReadOnlyList<string> Names => names;

    /// <summary>The name to write for other programs, which want an element and no number. Null if none is.</summary>
    public string? Element =>
        names is [[var first, ..] name, ..] && char.IsLetter(first) ? name : Array.Find(names, Species.IsSymbol);
}

/// <summary>The kinds of one frame. Letter case tells them apart.</summary>
internal sealed class AtomKinds
{
    // No word holds a line end.
    private const char Gap = '\n';

    private readonly Dictionary<string, AtomKind> _known = [];
    private char[] _key = new char[64];

    public AtomKind Of(string[] names)
    {
        string key = string.Concat(names.Select(name => name + Gap));
        return _known.GetValueOrDefault(key) ?? (_known[key] = new(names));
    }

    /// <summary>That of the current row. Only a new kind allocates.</summary>
    public AtomKind Of(LineReader lines, int[] places)
    {
        int length = 0;
        foreach (int place in places)
        {
            ReadOnlySpan<char> word = lines[place];
            if (length + word.Length >= _key.Length)
                Array.Resize(ref _key, 2 * (length + word.Length));
            word.CopyTo(_key.AsSpan(length));
            length += word.Length;
            _key[length++] = Gap;
        }

        ReadOnlySpan<char> key = _key.AsSpan(0, length);
        return _known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out AtomKind? kind)
            ? kind
            : Of(key.ToString().Split(Gap)[..^1]);
    }
}
