using System.Globalization;

namespace AkkaOcp.Benchmarks;

internal static class Digits
{
    /// <summary>Three significant digits, which is more than a timing repeats to.</summary>
    public static double Three(double value) =>
        double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
