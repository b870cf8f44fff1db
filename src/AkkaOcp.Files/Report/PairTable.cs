using System.Xml.Linq;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Files.Report.Html;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Files.Report;

/// <summary>A screened u and pressure beside their pairs' parts, which are what most other codes print.</summary>
internal static class PairTable
{
    public static IEnumerable<XElement> Of(SweepResults results)
    {
        if (PairParts.Of(results.Points, results.Limits) is not [_, ..] rows)
            yield break;

        yield return Table(
            rows,
            ("Γ", x => Number(x.Series.Gamma)),
            ("N", x => x.Size),
            Labels.PlasmaColumn<PairParts>(results, x => x.Series),
            ("u", x => Cell(x, x.U)),
            ("u of the pairs", x => Cell(x, x.UPair)),
            ("Pressure", x => Cell(x, x.Pressure)),
            ("Pressure of the pairs", x => Cell(x, x.PressurePair)));
        yield return Note(PairParts.Explanation(rows));
    }

    private static XElement Cell(PairParts row, string text) => Tag(row.N is null ? "b" : "span", text);
}
