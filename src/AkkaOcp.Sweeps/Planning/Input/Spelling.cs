namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>Suggests what a misspelt word was meant to be.</summary>
internal static class Spelling
{
    private const int LongestWord = 64;

    /// <summary>" Did you mean X?", or null if nothing is close.</summary>
    public static string? Hint(string word, IEnumerable<string> known)
    {
        string typed = Plain(word);
        if (typed.Length is 0 or > LongestWord)
            return null;

        string? best = known
            .Select(name => (Name: name, Distance: Distance(typed, Plain(name))))
            .Where(match => match.Distance <= Math.Min(1 + (typed.Length / 4), typed.Length - 1)
                || (typed.Length >= 3 && Plain(match.Name).Contains(typed, StringComparison.Ordinal)))
            .OrderBy(match => match.Distance)
            .Select(match => match.Name)
            .FirstOrDefault();
        return best is null ? null : $" Did you mean {best}?";
    }

    private static string Plain(string word) => string.Concat(word.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The edit distance, in which two swapped neighbours count as one slip.</summary>
    private static int Distance(string a, string b)
    {
        int[,] d = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                d[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(d[i - 1, j], d[i, j - 1]) + 1,
                        d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
            }
        }

        return d[a.Length, b.Length];
    }
}
