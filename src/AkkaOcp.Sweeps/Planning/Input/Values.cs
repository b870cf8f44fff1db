using System.Globalization;
using System.Text.RegularExpressions;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>Reads typed values in any locale. A refusal names the value, and the caller adds the place.</summary>
internal static partial class Values
{
    private const int LongestQuote = 60;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>A finite number. It may have a Unicode minus, Fortran's D, or underscores between digits.</summary>
    public static double Real(string text) =>
        double.TryParse(Plain(text), NumberStyles.Float, Invariant, out double value) && double.IsFinite(value)
            ? value
            : throw NotANumber(text);

    /// <summary>A whole number, exact to 64 bits: 1000000, 1e6 or 1_000_000.</summary>
    public static long Count(string text, string what, long least, long most)
    {
        double rough = Real(text);
        if (DottedThousands().IsMatch(text.Trim()))
        {
            throw new InputException(
                $"{Quote(text)} is ambiguous: the point may mark thousands. Write {what} in plain digits, or as 1e4.");
        }

        // A decimal holds every 64-bit integer exactly, which a double does not.
        bool fits = decimal.TryParse(Plain(text), NumberStyles.Float, Invariant, out decimal exact);
        if (fits && (!decimal.IsInteger(exact) || !double.IsInteger(rough)))
            throw new InputException($"{what} must be a whole number, not {Quote(text)}.");
        if (fits && exact >= least && exact <= most)
            return (long)exact;
        throw new InputException(
            $"{what} must be {(rough < least ? "at least " + Show(least) : "at most " + Show(most))}, " +
            $"not {Quote(text)}.");
    }

    public static double Positive(string text, string what) =>
        Real(text) is var value and > 0
            ? value
            : throw new InputException($"{what} must be positive, not {Quote(text)}.");

    public static bool Switch(string text) => text.Trim().ToLowerInvariant() switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => throw new InputException($"{Quote(text)} is neither true nor false."),
    };

    /// <summary>A member of an enumeration by its name, in any letter case.</summary>
    public static T Choice<T>(string text)
        where T : struct, Enum =>
        Enum.Parse<T>(Choice(text, [.. Enum.GetValues<T>().Select(value => Show(value))]), ignoreCase: true);

    public static string Choice(string text, string[] names) =>
        Array.Find(names, name => name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"{Quote(text)} is not one of {string.Join(", ", names)}.{Spelling.Hint(text, names)}");

    /// <summary>A time with its units: 90s, 30m, 12h, 2d, 1h30m, or hours:minutes:seconds.</summary>
    public static TimeSpan Duration(string text)
    {
        Match match = TimeWithUnits().Match(ClockTime().Replace(text.Trim(), "$1h$2m$3s"));
        if (!match.Success)
            throw new InputException($"{Quote(text)} is not a time with a unit. Write it as 90s, 30m, 12h or 2d.");

        double seconds = match.Groups["amount"].Captures.Zip(
            match.Groups["unit"].Captures,
            (amount, unit) => Real(amount.Value) * char.ToLowerInvariant(unit.Value[0]) switch
            {
                's' => 1,
                'm' => 60,
                'h' => 3600,
                _ => 86400,
            }).Sum();
        return seconds is > 0 and <= 3650 * 86400.0
            ? TimeSpan.FromSeconds(seconds)
            : throw new InputException($"The time must be above zero and at most 3650d, not {Quote(text)}.");
    }

    /// <summary>Splits a list at its commas, unless one of them looks like part of a number.</summary>
    public static string[] Split(string text)
    {
        string[] items = text.Trim().TrimStart('[').TrimEnd(']', ',').Split(',', StringSplitOptions.TrimEntries);
        bool commaInNumber = items.Zip(items.Skip(1)).Any(pair =>
            (pair.First is "0" or "-0" && pair.Second is [>= '0' and <= '9', ..] && !pair.Second.Contains('.'))
            || pair.Second is ['0', >= '0' and <= '9', ..]);
        return commaInNumber ? throw Ambiguous(text) : items;
    }

    /// <summary>A value as a user would type it.</summary>
    public static string Show(object? value) => value switch
    {
        null => "none",
        Enum or bool => value.ToString()!.ToLowerInvariant(),
        int count => Notation.Count(count),
        long count => Notation.Count(count),
        double real => Notation.Number(real),
        _ => Convert.ToString(value, Invariant)!,
    };

    /// <summary>What a user typed, in quotes and cut to a length that suits a message.</summary>
    public static string Quote(string text) =>
        $"\"{(text.Length > LongestQuote ? text[..LongestQuote] + "…" : text)}\"";

    /// <summary>The number in the spelling that .NET parses.</summary>
    public static string Plain(string text) => DigitSeparator().Replace(text.Trim(), "")
        .Replace('−', '-').Replace('–', '-').Replace('D', 'e').Replace('d', 'e');

    private static InputException NotANumber(string text) => CommaBetweenDigits().IsMatch(text)
        ? Ambiguous(text)
        : new($"{Quote(text)} is not a number. Write numbers as 0.5, 1000 or 1e6.");

    private static InputException Ambiguous(string text) => new(
        $"{Quote(text)} is ambiguous: a comma separates the items of a list, and marks neither thousands nor " +
        "decimals. Write numbers as 0.5, 1000 or 1e6.");

    [GeneratedRegex("(?<=[0-9])_(?=[0-9])")]
    private static partial Regex DigitSeparator();

    [GeneratedRegex("[0-9],[0-9]")]
    private static partial Regex CommaBetweenDigits();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}\.[0-9]{3}$")]
    private static partial Regex DottedThousands();

    [GeneratedRegex("^([0-9]+):([0-5][0-9]):([0-5][0-9])$")]
    private static partial Regex ClockTime();

    [GeneratedRegex(
        @"^(?:(?<amount>[0-9]+(?:\.[0-9]+)?) ?" +
        "(?<unit>s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:ours?)?|d(?:ays?)?) ?)+$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimeWithUnits();
}
