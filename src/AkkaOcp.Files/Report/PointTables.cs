using System.Xml.Linq;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Files.Report.Html;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Files.Report;

/// <summary>The report's tables with a row for each point.</summary>
internal static class PointTables
{
    public static IEnumerable<XElement> Physics(SweepResults results)
    {
        (string, Func<PointResult, object?>)[] paper = results.Points.Any(x => Published.At(x.Key) is not null)
            ? [
                ("Paper", x => Published.At(x.Key) is { } theirs ? WithError(theirs.U, theirs.UErr) : null),
                ("Difference", x => LimitTables.Difference(Published.At(x.Key)?.Sigmas(x.U, x.UErr))),
            ]
            : [];
        (string, Func<PointResult, object?>)[] state = results.Points.Any(x => x.IsStateNotable)
            ? [("Found as", x => x.StateInWords)]
            : [];
        yield return Table(results.Points, [
            .. Key(results),
            ("u", x => WithError(x.U, x.UErr) + (x is { UErr: not null, UErrReliable: false } ? " *" : "")
                + (x.PilotN is null ? "" : " p") + (x.Complete ? "" : $" ({Name(x.Phase)})")),
            .. state,
            ("Ions", x => x.Plasma.IsMixed ? Wrapping(Counts(x.Species!.Select(one => one.Count))) : null),
            .. paper,
            ("Pressure", x => WithError(x.Pressure, x.PressureErr)),
            ("cv", x => WithError(x.Cv, x.CvErr)),
            ("τ, sweeps", x => Rounded(x.TauSweeps, 2)),
        ]);
        yield return Note([
            (true, "The pressure and the heat capacity cv are the excess parts, in nkT and in k per ion. τ is the "
                + "autocorrelation time of u, in sweeps of N moves."),
            (results.Points.Any(x => x.Plasma.IsMixed), "“Ions” counts each species in the cell."),
            (results.Points.Any(x => x is { UErr: not null, UErrReliable: false }),
                "* marks an error that is only a cautious estimate."),
            (results.Points.Any(x => x.PilotN is not null), $"p: {PointResult.PilotInWords}"),
            (paper.Length > 0, "The paper's error is its σ over the root of its number of blocks."),
        ]);
    }

    public static XElement Operation(SweepResults results) => Table(results.Points, [
        .. Key(results),
        ("Moves", x => Count(x.Moves)),
        ("Warm-up", x => Count(x.WarmupMoves)),
        ("Accepted", x => x.Acceptance is { } share ? Fixed(100 * share, 1) + "%" : null),
        ("Step", x => Rounded(x.Step, 3)),
        ("Sampler", x => x.Sampler is { } sampler ? Name(sampler) : null),
        ("Estimator", x => Name(x.Estimator)),
        ("Engine", x => x.Engine is { } engine ? Name(engine) : null),
        ("Drift", x => Rounded(x.Drift, 1)),
        ("Seconds", x => Fixed(x.Seconds, 1)),
        ("Checksum", x => x.Checksum is null ? null : Tag("code", x.Checksum)),
    ]);

    private static (string, Func<PointResult, object?>)[] Key(SweepResults results) =>
        [("Γ", x => Number(x.Gamma)), ("N", x => Count(x.N)), Labels.PlasmaColumn<PointResult>(results, x => x.Series)];
}
