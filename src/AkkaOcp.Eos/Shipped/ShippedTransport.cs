using System.Globalization;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The fits of D and η that come with the library. transport.csv has the limits of samples/transport.toml, and
/// transport-fit.csv their fits. The benchmark "transport-fit" writes both from that sweep.
/// </summary>
internal static class ShippedTransport
{
    private static readonly Lazy<(TransportFit, TransportFit)> Own = new(() => (Read("diffusion"), Read("viscosity")));

    public static (TransportFit Diffusion, TransportFit Viscosity) Fits => Own.Value;

    /// <param name="name">"diffusion" or "viscosity".</param>
    public static TransportDatum[] Limits(string name) =>
        [.. Rows("transport.csv", name).Select(Numbers).Select(x => new TransportDatum(x[0], x[1], x[2], x[3]))];

    public static IEnumerable<string> LinesOf(string name, IEnumerable<TransportDatum> limits) =>
        limits.Select(x => Line(name, "G6", x.Gamma, x.Kappa, x.Value, x.Error));

    public static IEnumerable<string> LinesOf(string name, TransportFit fit) =>
    [
        Line($"{name},chi2_dof", "G6", fit.Fit.Chi2, fit.Fit.Dof), Line($"{name},coefficients", "G12", fit.Coefficients),
        .. fit.Deviations.Select(deviation => Line($"{name},deviation", "G6", deviation)),
    ];

    private static TransportFit Read(string name)
    {
        ILookup<string, double[]> rows = Rows("transport-fit.csv", name).ToLookup(row => row[0], row => Numbers(row[1..]));
        double[] fit = rows["chi2_dof"].Single();
        return new(rows["coefficients"].Single(), [.. rows["deviation"]], new(fit[0], (int)fit[1]));
    }

    private static string Line(string label, string format, params double[] values) =>
        string.Join(',', [label, .. values.Select(x => x.ToString(format, CultureInfo.InvariantCulture))]).ToLowerInvariant();

    private static double[] Numbers(string[] cells) =>
        Array.ConvertAll(cells, cell => double.Parse(cell, CultureInfo.InvariantCulture));

    private static IEnumerable<string[]> Rows(string file, string name)
    {
        using var table = new StreamReader(typeof(ShippedTransport).Assembly.GetManifestResourceStream(file)!);
        while (table.ReadLine()?.Split(',') is [var label, .. var cells])
        {
            if (label == name)
                yield return cells;
        }
    }
}
