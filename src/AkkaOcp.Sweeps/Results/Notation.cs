using System.Globalization;
using AkkaOcp.Statistics;

namespace AkkaOcp.Sweeps.Results;

/// <summary>Numbers as the field prints them, for people to read. The user's locale plays no part.</summary>
internal static class Notation
{
    /// <summary>Stands for an unknown figure.</summary>
    public const string Unknown = "–";

    /// <summary>Said of a fit with no degree of freedom, which meets its data whatever they are.</summary>
    public const string Untested = "untested";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>−0.57194(15): the error has two digits, and counts in units of the value's last one.</summary>
    public static string WithError(double? value, double? error)
    {
        if (value is not { } x || !double.IsFinite(x))
            return Unknown;
        if (error is not ({ } e and > 0) || !double.IsFinite(e))
            return Rounded(x, 8);

        // "E1" rounds first, so that 0.0996 becomes 0.10 and not 0.100.
        string[] parts = e.ToString("E1", Invariant).Split('E');
        int decimals = 1 - int.Parse(parts[1], Invariant);
        if (decimals is > 15 or < 0)
            return $"{Rounded(x, Math.Clamp(decimals + 1 + Magnitude(x), 1, 15))} ± {Rounded(e, 2)}";

        // An error that straddles the decimal point keeps it: 12.3(1.5).
        string digits = decimals == 1 ? parts[0] : parts[0].Replace(".", "", StringComparison.Ordinal);
        return $"{Fixed(x, decimals)}({digits})";
    }

    /// <summary>With so many decimals. A value that rounds to zero has no sign.</summary>
    public static string Fixed(double value, int decimals)
    {
        string digits = Math.Abs(value).ToString($"F{decimals}", Invariant);
        return value < 0 && digits.AsSpan().ContainsAnyInRange('1', '9') ? "−" + digits : digits;
    }

    /// <summary>Exactly, and as it can be typed back: 150, 1000, 1e4, 2.5e7, 123456.</summary>
    public static string Count(long count)
    {
        string plain = count.ToString(Invariant), digits = plain.TrimEnd('0');
        if (count < 10_000 || digits.Length > 2)
            return plain;
        return $"{(digits.Length == 2 ? digits.Insert(1, ".") : digits)}e{(plain.Length - 1).ToString(Invariant)}";
    }

    public static string Counts(IEnumerable<int> counts) => string.Join(", ", counts.Select(count => Count(count)));

    /// <summary>The shortest text that reads back as the same number: 0.1, 100, 1e-5.</summary>
    public static string Number(double value)
    {
        string[] parts = value.ToString("R", Invariant).Split('E');
        return parts.Length == 1 ? parts[0] : $"{parts[0]}e{int.Parse(parts[1], Invariant).ToString(Invariant)}";
    }

    /// <summary>To so many significant digits, with a true minus sign.</summary>
    public static string Rounded(double? value, int digits) => value is { } x && double.IsFinite(x)
        ? (x < 0 ? "−" : "") + Number(Kept(Math.Abs(x), digits))
        : Unknown;

    /// <summary>The same for a physical value, which may be huge: 1.23e7.</summary>
    public static string Scientific(double? value, int digits) =>
        value is { } x && Math.Abs(x) >= 1e5 && double.IsFinite(x)
        ? Rounded(x / Math.Pow(10, Magnitude(Kept(x, digits))), digits) + $"e{Count(Magnitude(Kept(x, digits)))}"
        : Rounded(value, digits);

    /// <summary>With its error: 1.234(12)e7.</summary>
    public static string Scientific(double? value, double? error) =>
        value is { } x && double.IsFinite(x) && Magnitude(x) is var power and (< -2 or > 2)
            ? WithError(x / Math.Pow(10, power), error / Math.Pow(10, power)) + $"e{power.ToString(Invariant)}"
            : WithError(value, error);

    /// <summary>The nearest number of so many significant digits.</summary>
    public static double Kept(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", Invariant), Invariant);

    public static string ChiSquared(GoodnessOfFit fit) => fit.Dof > 0
        ? $"χ²/dof = {Rounded(fit.Chi2, 3)}/{Count(fit.Dof)}"
        : $"{Untested}, with no degree of freedom";

    /// <summary>The same in a table's column. Null where there is no fit.</summary>
    public static string? ChiSquaredCell(LimitResult limit, int decimals) =>
        limit is { Chi2: { } chi2, Dof: { } dof } ? dof > 0 ? $"{Fixed(chi2, decimals)}/{Count(dof)}" : Untested : null;

    /// <summary>The word that files and flags use for a choice, such as aaep.</summary>
    public static string Name<T>(T choice) where T : struct, Enum => choice.ToString().ToLowerInvariant();

    private static int Magnitude(double value) => value == 0 ? 0 : (int)Math.Floor(Math.Log10(Math.Abs(value)));
}
