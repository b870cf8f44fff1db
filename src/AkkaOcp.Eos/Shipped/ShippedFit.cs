using System.Globalization;
using AkkaOcp.Statistics;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// The fit that comes with the library. limits.csv has what was fitted, and fit.csv the outcome, so nothing is fitted
/// at run time. The benchmark "eos" writes the second from the first.
/// </summary>
internal static class ShippedFit
{
    public static IEnumerable<StateLimit> Limits() =>
        Rows("limits.csv", labels: 0).Select(row =>
            new StateLimit(row.State, row.Numbers[0], row.Numbers[1], row.Numbers[2], row.Numbers[3]));

    public static IEnumerable<FreeEnergyFit> Read()
    {
        StateLimit[] limits = [.. Limits()];
        foreach (IGrouping<MatterState, Row> rows in Rows("fit.csv", labels: 1).GroupBy(row => row.State))
        {
            double[][] Named(string name) => [.. rows.Where(row => row.Label == name).Select(row => row.Numbers)];
            double[] fit = Named("chi2_dof")[0];
            yield return new(
                Named("harmonic") is [var harmonic]
                    ? new CrystalForm(rows.Key, 0, harmonic[0], harmonic[1])
                    : new FluidForm(),
                Array.FindAll(limits, limit => limit.State == rows.Key),
                Named("coefficients")[0],
                Named("deviation"),
                new GoodnessOfFit(fit[0], (int)fit[1]));
        }
    }

    /// <summary>The lines of fit.csv.</summary>
    public static IEnumerable<string> Write(IEnumerable<FreeEnergyFit> fits)
    {
        yield return "state,what,values";
        foreach (FreeEnergyFit fit in fits)
        {
            if (fit.Form is CrystalForm crystal)
                yield return Line("harmonic", "R", crystal.MadelungConstant, crystal.Constant);
            yield return Line("chi2_dof", "G6", fit.Fit.Chi2, fit.Fit.Dof);
            yield return Line("coefficients", "R", fit.Coefficients);
            foreach (double[] deviation in fit.Deviations)
                yield return Line("deviation", "G12", deviation);

            string Line(string name, string format, params double[] values) => string.Join(
                ',', [$"{fit.State}", name, .. values.Select(x => x.ToString(format, CultureInfo.InvariantCulture))])
                .ToLowerInvariant();
        }
    }

    private static IEnumerable<Row> Rows(string file, int labels)
    {
        using var table = new StreamReader(typeof(ShippedFit).Assembly.GetManifestResourceStream(file)!);
        table.ReadLine();
        while (table.ReadLine()?.Split(',') is [var state, .. var cells])
        {
            yield return new(
                Enum.Parse<MatterState>(state, ignoreCase: true),
                cells[0],
                Array.ConvertAll(cells[labels..], cell => double.Parse(cell, CultureInfo.InvariantCulture)));
        }
    }

    private sealed record Row(MatterState State, string Label, double[] Numbers);
}
