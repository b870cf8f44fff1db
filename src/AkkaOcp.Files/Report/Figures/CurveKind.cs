using AkkaOcp.Sweeps.Results;
using OxyPlot.Axes;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>The axes of g(r) or of S(k), total or partial.</summary>
internal sealed record CurveKind(string Name, string X, string Y)
{
    public static readonly CurveKind Rdf = new("rdf", "r/a", "g(r)"), Sk = new("sk", "ka", "S(k)");

    /// <summary>An empty bin gets no band. Its error is only a bound, which grows as 1/r² in the core.</summary>
    public static Mark[] Marks(IEnumerable<CurvePoint> curve) =>
        [.. curve.Select(point => new Mark(point.X, point.Y, point.Y == 0 ? null : point.Error))];

    public LinearAxis Abscissa(Mark[][] curves)
    {
        var axis = Plot.Linear(AxisPosition.Bottom, X, [0, .. curves[0].Select(mark => mark.X)], 0);

        // The zeros of both axes meet in the corner.
        axis.AxisTickToLabelDistance = 8;
        return axis;
    }

    /// <summary>It starts at 0, unless a value itself is negative, as S(k) between two species can be.</summary>
    public LinearAxis Ordinate(Mark[][] curves)
    {
        // A stray neighbour in a small shell gives a g of hundreds, which would flatten the curve.
        Mark[] marks = [.. curves.SelectMany(curve => curve).Where(x => this != Rdf || !(x.Error > x.Y / 2))];
        var axis = Plot.Linear(AxisPosition.Left, Y, [0, 1, .. marks.Ends()]);
        if (!marks.Any(mark => mark.Y < 0))
            axis.Minimum = 0;
        return axis;
    }
}
