using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;
using MathNet.Numerics;
using OxyPlot;
using OxyPlot.Axes;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>g(r) and S(k) at one Γ and N, with a curve for each potential.</summary>
internal static class StructureFigures
{
    // Beyond this the ions have shells of neighbours, of which Debye and Hückel's S(k) knows nothing.
    private const double MostDebyeGamma = 3;

    public static IEnumerable<Figure> Of(StructureResult[] curves)
    {
        PointKey cell = curves[0].Point;
        double gamma = cell.Gamma, debye = 3 * gamma * (cell.Plasma.Mixture?.MeanSquare ?? 1);
        double mean = cell.Plasma.Charges(cell.N).Mean, kappa = cell.Plasma.Kappa;
        string title = Labels.Of(gamma, cell.N) + cell.Series.Details;
        string stem = $"{Labels.MatterStem(cell.Series)}-gamma{Notation.Number(gamma)}-n{cell.N}";
        int height = curves.Length > 1 ? 420 : 310;
        string errors = "with bands of one error." + (curves.Length > 1 ? " Below, AAEP less Ewald." : "");
        yield return Figure.Of(
            $"rdf{stem}",
            $"{title}: the radial distribution function, {errors}",
            Draw(title, CurveKind.Rdf, curves, curve => curve.Rdf),
            height);

        var plot = Draw(title, CurveKind.Sk, curves, curve => curve.Sk);
        var screening = Generate.LinearSpaced(100, 0, plot.Axes[0].Maximum).Select(
            k => (k, 1 - (3 * gamma * mean * mean / ((k * k) + (kappa * kappa) + debye))));
        if (!cell.Series.Matter.IsCrystal && debye <= 3 * MostDebyeGamma)
            plot.Line("Debye-Hückel theory", screening, new(Pen.Black, LineStyle.Dot));
        yield return Figure.Of($"sk{stem}", $"{title}: the structure factor, {errors}", plot, height);
    }

    private static PlotModel Draw(
        string title, CurveKind kind, StructureResult[] curves, Func<StructureResult, IEnumerable<CurvePoint>> of)
    {
        Mark[][] marks = [.. curves.Select(curve => CurveKind.Marks(of(curve)))];
        var plot = Plot.Create(title, kind.Abscissa(marks));
        foreach (var (curve, values) in curves.Zip(marks))
        {
            Pen pen = Pen.InTurn(curves.IndexOf(curve), new(Pen.Blue), new(Pen.Vermilion, LineStyle.Dash));
            plot.Band(Labels.Of(curve.Point.Potential), values, pen);
        }

        var upper = kind.Ordinate(marks);
        if (marks is not [var aaep, var ewald])
        {
            plot.Axes.Add(upper);
            return plot;
        }

        // Both have the same abscissae, which depend on N alone.
        Mark[] difference =
            [.. aaep.Zip(ewald, (a, b) => new Mark(a.X, a.Y - b.Y, double.Hypot(a.Error ?? 0, b.Error ?? 0)))];
        plot.Line(null, [(0, 0), (plot.Axes[0].Maximum, 0)], new(Pen.Grey) { Width = 1 }, Plot.Lower);
        plot.Band(null, difference, new(Pen.Black) { Width = 1 }, Plot.Lower);
        plot.Stack(upper, Plot.Linear(AxisPosition.Left, "difference", [0, .. difference.Ends()], 0.15));
        return plot;
    }
}
