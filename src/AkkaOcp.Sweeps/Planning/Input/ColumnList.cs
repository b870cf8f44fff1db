using System.Globalization;

namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>The value of --columns: a name for each column from the left, or the numbers of those needed.</summary>
/// <param name="Text">The items, joined by commas.</param>
internal sealed record ColumnList(string Text)
{
    private const int LastColumn = 10_000;

    public static Setting<ColumnList?> Setting(string help) => new("columns", "LIST", help, Read) { IsList = true };

    /// <summary>The name of each column from the left. Numbers, from 1, stand for these names in turn.</summary>
    public string[] Names(params string[] numbered)
    {
        string[] items = Text.Split(',');
        if (!items.All(item => item.Length > 0 && item.All(char.IsAsciiDigit)))
            return items;

        int[] places = [.. items.Select(item => int.TryParse(item, CultureInfo.InvariantCulture, out int n) ? n : 0)];
        if (places.Length > numbered.Length || places.Any(place => place is < 1 or > LastColumn)
            || places.Distinct().Count() < places.Length)
        {
            throw new InputException(
                $"--columns {Values.Quote(Text)}: Numbers are the places of {string.Join(", ", numbered)}. They count "
                + "from 1, and must differ.");
        }

        return [.. Enumerable.Range(1, places.Max())
            .Select(place => Array.IndexOf(places, place) is >= 0 and var index ? numbered[index] : "_")];
    }

    private static ColumnList Read(IReadOnlyList<string> items)
    {
        string text = Settings.ReadText(string.Join(',', items)).Trim();
        return new(string.Join(',', text.Contains(',')
            ? text.Split(',', StringSplitOptions.TrimEntries)
            : text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));
    }
}
