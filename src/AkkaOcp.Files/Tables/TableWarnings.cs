namespace AkkaOcp.Files.Tables;

/// <summary>What was assumed in reading a table. Each kind is said once, with its lines.</summary>
internal sealed class TableWarnings
{
    private const int MostLines = 10;

    private readonly OrderedDictionary<string, List<int>> _lines = [];

    public void Add(string sentence) => _lines.TryAdd(sentence, []);

    public void Add(string what, int line)
    {
        Add(what);
        _lines[what].Add(line);
    }

    public string[] ToSentences() => [.. _lines.Select(kind => kind.Value.Count == 0
        ? kind.Key
        : $"{kind.Key}: line {string.Join(", ", kind.Value.Take(MostLines))}"
            + (kind.Value.Count > MostLines ? $" and {kind.Value.Count - MostLines} more." : "."))];
}
