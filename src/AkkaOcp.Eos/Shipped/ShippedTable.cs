using System.Globalization;

namespace AkkaOcp.Physics.Theory;

/// <summary>The tables that come with the library. A line has a name, and then labels or numbers.</summary>
internal static class ShippedTable
{
    /// <summary>The cells after the name, of each line that has it.</summary>
    public static IEnumerable<string[]> Rows(string file, string name)
    {
        using var table = new StreamReader(typeof(ShippedTable).Assembly.GetManifestResourceStream(file)!);
        while (table.ReadLine() is { } line)
        {
            if (line.StartsWith(name + ",", StringComparison.OrdinalIgnoreCase))
                yield return line.Split(',')[1..];
        }
    }

    public static double[] Numbers(string[] cells) =>
        Array.ConvertAll(cells, cell => double.Parse(cell, CultureInfo.InvariantCulture));

    public static string Line(string labels, string format, params IEnumerable<double> values) =>
        string.Join(',', [labels, .. values.Select(x => x.ToString(format, CultureInfo.InvariantCulture))])
            .ToLowerInvariant();

    /// <summary>A fit's lines by their labels.</summary>
    public static ILookup<string, double[]> Parts(string file, string name) =>
        Rows(file, name).ToLookup(row => row[0], row => Numbers(row[1..]));

    public static LinearFit Fit(ILookup<string, double[]> parts) => new(
        parts["coefficients"].Single(), [.. parts["deviation"]],
        new(parts["chi2_dof"].Single()[0], (int)parts["chi2_dof"].Single()[1]));

    /// <summary>The deviations form a triangle, whose zeros are left out.</summary>
    public static IEnumerable<string> Lines(string name, LinearFit fit, int digits) =>
    [
        Line($"{name},chi2_dof", "G6", fit.Fit.Chi2, fit.Fit.Dof), Line($"{name},coefficients", "R", fit.Coefficients),
        .. fit.Deviations.Select(
            x => Line($"{name},deviation", $"G{digits}", x[..(Array.FindLastIndex(x, c => c != 0) + 1)])),
    ];
}
