using System.Text.RegularExpressions;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Files.Tables;

/// <summary>Reads the numbers of one table, with decimal points or decimal commas.</summary>
internal sealed partial class TableNumbers
{
    private readonly Dictionary<char, string> _marked = [];
    private readonly Dictionary<char, string> _maybeThousands = [];

    /// <summary>Whether a cell is meant as a number, be it mistyped.</summary>
    public static bool BeginsAsNumber(string cell) => NumberStart().IsMatch(cell);

    /// <summary>Whether a cell is one number without a sign.</summary>
    public static bool IsNumber(string cell) => Number().IsMatch(SpacedThousands().Replace(cell, ""));

    /// <summary>Whether a cell stands for "no result", in its value or in the error within it.</summary>
    public static bool IsMissing(string cell) => Missing().IsMatch(cell);

    public static bool IsInfinite(string cell) => cell.ToLowerInvariant() is "∞" or "inf" or "infinity";

    /// <summary>Whether a cell is a value with its error.</summary>
    public static bool HoldsError(string cell) => BeginsAsNumber(cell) && cell.AsSpan(1).ContainsAny('±', '(');

    /// <summary>The cell with a decimal point. 1,000 is refused in a table that has points, and the reverse.</summary>
    public string WithPoint(string cell)
    {
        foreach (char mark in ".,".Where(cell.Contains))
        {
            _marked.TryAdd(mark, cell);
            if (Thousands().IsMatch(cell))
                _maybeThousands.TryAdd(mark, cell);
        }

        return _marked.Count < 2 || _maybeThousands.Count == 0
            ? cell.Replace(',', '.')
            : throw Ambiguous(_maybeThousands.Keys.First());
    }

    /// <summary>A number of ions.</summary>
    public int Size(string cell) => Thousands().IsMatch(cell)
        ? throw new InputException($"N = {Values.Quote(cell)} is ambiguous. Write it in plain digits, or as 1e4.")
        : (int)Values.Count(WithPoint(SpacedThousands().Replace(cell, "")), "N", 2, int.MaxValue);

    /// <summary>A value, perhaps with its error: -0.57194(15), -8.611(42)e-4, -8.0 ± 0.1 or (-8.0 ± 0.1)e-4.</summary>
    public (double Value, double? Error) WithError(string cell)
    {
        string text = WithPoint(cell);
        if (Shared().Match(text) is { Success: true } shared)
        {
            string power = shared.Groups["exponent"].Value;
            return (
                Values.Real(shared.Groups["sign"].Value + shared.Groups["value"].Value + power),
                Values.Real(shared.Groups["error"].Value + power));
        }

        if (OpenExponent().Match(text) is { Success: true } open && open.Groups[1].Length == open.Groups[2].Length)
        {
            throw new InputException(
                $"{Values.Quote(cell)} is ambiguous: the exponent may be the error's, or that of both. Write " +
                "(-5.77 ± 0.02)e-1, or -5.77 ± 2e-3.");
        }

        if (text.Split('±') is [string mean, string spread])
            return (Values.Real(mean), Values.Real(spread));
        if (Bracketed().Match(Values.Plain(text)) is not { Success: true } match)
            return (Values.Real(text), null);

        string exponent = match.Groups["exponent"].Value;
        string digits = match.Groups["error"].Value;
        int decimals = match.Groups["decimals"].Length;
        if (!digits.Contains('.'))
        {
            digits = digits.PadLeft(decimals + 1, '0');
            digits = digits.Insert(digits.Length - decimals, ".");
        }

        return (Values.Real(match.Groups["value"].Value + exponent), Values.Real(digits + exponent));
    }

    private InputException Ambiguous(char mark) => new(
        $"{Values.Quote(_maybeThousands[mark])} beside {Values.Quote(_marked[mark == '.' ? ',' : '.'])} is " +
        "ambiguous: its mark may stand for thousands. Use one decimal mark throughout, and none for thousands.");

    [GeneratedRegex(@"^[-+(\s]*[.,]?[0-9]")]
    private static partial Regex NumberStart();

    [GeneratedRegex("^[0-9.,_]*[0-9][.]?(?:[eEdD][-+]?[0-9]+)?$")]
    private static partial Regex Number();

    [GeneratedRegex(
        @"^(?:-*|\.{2,}|…|\?+|null|none|n[./]?a\.?|missing|tbd|pending|running|#n/a|#[a-z/0]+[!?])$|(?<![a-z])nan\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Missing();

    [GeneratedRegex(
        @"^(?<sign>[-+]?)\(\s*(?<value>[^\s±()]+)\s*±\s*(?<error>[^\s±()]+)\s*\)\s*(?<exponent>[eEdD][-+]?[0-9]+)?$")]
    private static partial Regex Shared();

    // In -5.77 ± 0.02e-1 both have the same decimals, as under a shared exponent.
    [GeneratedRegex(@"^[-+]?[0-9]*\.([0-9]+)\s*±\s*0?\.([0-9]+)[eEdD][-+]?0*[1-9][0-9]*$")]
    private static partial Regex OpenExponent();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([.,][0-9]{3})+$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"(?<=[0-9])[\s'’](?=[0-9]{3}\b)")]
    private static partial Regex SpacedThousands();

    [GeneratedRegex(
        @"^(?<value>[-+]?(?=\.?[0-9])[0-9]*(?:\.(?<decimals>[0-9]*))?)(?<exponent>[eE][-+]?[0-9]+)?" +
        @"\s*\((?<error>[0-9.]+)\)(?<exponent>[eE][-+]?[0-9]+)?$")]
    private static partial Regex Bracketed();
}
