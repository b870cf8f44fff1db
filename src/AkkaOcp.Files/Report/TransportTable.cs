using System.Xml.Linq;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Files.Report.Html;

namespace AkkaOcp.Files.Report;

/// <summary>The report's table of diffusion and viscosity.</summary>
internal static class TransportTable
{
    public static IEnumerable<XElement> Of(SweepResults results)
    {
        if (TransportRow.Of(results) is not [_, ..] rows)
            yield break;

        yield return Table(
            rows,
            ("Γ", x => Notation.Number(x.Series.Gamma)),
            ("N", x => x.Size),
            Labels.PlasmaColumn<TransportRow>(results, x => x.Series),
            ("D", x => x.N is null ? Tag("b", x.Diffusion) : x.Diffusion),
            ("D of each", x => x.BySpecies is null ? null : Wrapping(x.BySpecies)),
            ("Interdiffusion", x => x.Interdiffusion),
            ("η", x => x.N is null ? Tag("b", x.Viscosity) : x.Viscosity),
            ("Step", x => x.Step));
        yield return Note([
            (true, TransportRow.Explanation),
            (rows.Any(x => x.Interdiffusion is not null),
                "Interdiffusion is Maxwell and Stefan's coefficient, so its thermodynamic factor is 1."),
        ]);
    }
}
