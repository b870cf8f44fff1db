using System.Globalization;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>
/// Reads FIRST:LAST:COUNT as so many numbers, evenly spaced in the logarithm, or evenly if an end is 0.
/// </summary>
internal static class NumberRange
{
    private const int MostValues = 10_000;

    /// <param name="item">One number, or a range.</param>
    /// <param name="read">Reads and checks one number, which is a double or an int.</param>
    public static IEnumerable<T> Expand<T>(string item, Func<string, T> read)
    {
        if (!item.Contains(':'))
            return [read(item)];
        if (item.Split(':') is not [var first, var last, var number])
            throw new InputException($"{Values.Quote(item)} is no range. Write first:last:count, as in 1:200:20.");

        double End(string text) => Convert.ToDouble(read(text), CultureInfo.InvariantCulture);
        var (low, high, count) =
            (End(first), End(last), (int)Values.Count(number, "The count of a range", 2, MostValues));
        if (low < 0 || high < 0)
            throw new InputException($"Both ends of the range {Values.Quote(item)} must be numbers.");

        // Twelve digits make 1:100:3 give exactly 10.
        return Enumerable.Range(0, count).Select(i => (double)i / (count - 1))
            .Select(share => low * high == 0 ? double.Lerp(low, high, share) : low * Math.Pow(high / low, share))
            .Select(value => (T)Convert.ChangeType(Notation.Kept(value, 12), typeof(T), CultureInfo.InvariantCulture));
    }
}
