using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>Takes a power of ten out of an axis' labels and into its title.</summary>
internal static class Units
{
    /// <summary>The factor that brings the largest of the values to between 2 and 20, and the title's ending.</summary>
    public static (double Scale, string Unit) Of(IEnumerable<double> values)
    {
        double largest = values.Select(Math.Abs).DefaultIfEmpty(0).Max();
        int power = largest > 0 ? (int)Math.Floor(Math.Log10(largest / 2)) : 0;
        return power == 0 ? (1, "") : (Math.Pow(10, -power), $" (10^{{{Notation.Fixed(power, 0)}}})");
    }
}
