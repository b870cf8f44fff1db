using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;
using MathNet.Numerics;
using OxyPlot;
using OxyPlot.Axes;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>The limits of D and η: beside the published fits, and D against the size.</summary>
internal static class TransportFigures
{
    private static readonly Pen[] Pens =
    [
        new(Pen.Blue), new(Pen.Vermilion, Marker: MarkerType.Square), new(Pen.Green, Marker: MarkerType.Diamond),
        new(Pen.Purple, Marker: MarkerType.Triangle), new(Pen.Orange) { IsHollow = true },
        new(Pen.Grey, Marker: MarkerType.Square) { IsHollow = true },
        new(Pen.Black, Marker: MarkerType.Diamond) { IsHollow = true },
    ];

    public static IEnumerable<Figure> Of(SweepResults results)
    {
        TransportResult[] limits = [.. results.Transport.Where(limit => limit is { Diffusion: > 0, Viscosity: > 0 })];
        if (limits.Where(limit => !limit.Plasma.IsMixed).ToArray() is [_, ..] plain)
        {
            yield return BesideFits(
                "diffusion", "D/a²ω_{p}", plain, x => new(x.Gamma, x.Diffusion!.Value, x.DiffusionErr),
                ("Caplan and others", gamma => PublishedTransport.CaplanDiffusion(gamma, 0)));
            yield return BesideFits(
                "viscosity", "η/mna²ω_{p}", plain, x => new(x.Gamma, x.Viscosity!.Value, x.ViscosityErr),
                ("Daligault and others", PublishedTransport.DaligaultViscosity),
                ("Bastea", PublishedTransport.BasteaViscosity));
        }

        ILookup<SeriesKey, PointResult> sizes = results.Points.Where(x => x.Diffusion is not null).ToLookup(
            x => x.Series);
        foreach (Figure figure in FigureGroup.Of(limits, limit => [BySize(limit, [.. sizes[limit.Series]])]).Figures)
            yield return figure;
    }

    private static Figure BesideFits(
        string name, string title, TransportResult[] limits, Func<TransportResult, Mark> of,
        params (string Name, Func<double, double> At)[] fits)
    {
        var plot = Plot.Create(
            $"The limits of {name}",
            Plot.Decades("Γ", Math.Min(1, limits.Min(x => x.Gamma)), Math.Max(100, limits.Max(x => x.Gamma))));
        double[] gammas = Generate.LogSpaced(80, 0, Math.Log10(Matter.MostFluidGamma));
        foreach (var (place, fit) in fits.Index())
        {
            Pen pen = new(Pen.Black, place == 0 ? LineStyle.Solid : LineStyle.Dash) { Width = 1 };
            plot.Line(fit.Name, gammas.Select(gamma => (gamma, fit.At(gamma))), pen);
            plot.Line(null, gammas.Select(gamma => (gamma, fit.At(gamma) / fits[0].At(gamma))), pen, Plot.Lower);
        }

        foreach (var (place, group) in limits.GroupBy(limit => limit.Kappa).Index())
            plot.Marks($"κ = {Notation.Number(group.Key)}", group.Select(of), Pen.InTurn(place, Pens));
        Mark[] ratios = [.. limits.Where(limit => limit.Kappa == 0).Select(of)
            .Select(mark => new Mark(mark.X, mark.Y / fits[0].At(mark.X), mark.Error / fits[0].At(mark.X)))];
        plot.Marks(null, ratios, Pens[0], Plot.Lower);

        double[] values = [.. limits.Select(x => of(x).Y), .. gammas.Select(fits[0].At)];
        LogarithmicAxis upper = Plot.Decades(title, values.Min(), values.Max());
        (upper.Position, upper.Minimum, upper.Maximum, upper.IntervalLength) =
            (AxisPosition.Left, Math.Min(0.08, values.Min() / 1.6), values.Max() * 1.6, 20);
        plot.Stack(upper, Plot.Linear(AxisPosition.Left, "ratio", [0.9, 1.1, .. ratios.Ends()]));
        return Figure.Of(
            name,
            $"The limits of {name}, beside published fits to finite cells without screening. Below, the unscreened "
            + $"limits over the fit of {fits[0].Name}.",
            plot,
            470);
    }

    private static Figure BySize(TransportResult limit, PointResult[] points)
    {
        Mark[] cells = [.. points.Select(x => new Mark(1 / new Box(x.N).Side, x.Diffusion!.Value, x.DiffusionErr))];
        Mark[] whole = [new(0, limit.Diffusion!.Value, limit.DiffusionErr)];
        var box = new Box(points[0].N);
        double shift = TransportShift.OfDiffusion(
            TransportLimit.Temperature(points[0]), limit.Viscosity!.Value, limit.Diffusion!.Value, box);
        (double, double)[] law = [(0, whole[0].Y), (1.1 / box.Side, whole[0].Y - 1.1 * shift)];
        var plot = Plot.Create(
            Labels.Of(limit.Series),
            Plot.Linear(AxisPosition.Bottom, "a/L", [0, law[1].Item1], 0.04),
            Plot.Linear(AxisPosition.Left, "D/a²ω_{p}", [law[1].Item2, .. cells.Concat(whole).Ends()]));
        plot.Line("the shear waves' law, with our D and η", law, new(Pen.Blue));
        plot.Marks("cells", cells, new(Pen.Black));
        plot.Marks("limit", whole, new(Pen.Blue, Marker: MarkerType.Square));
        return Figure.Of(
            $"size-{Labels.Stem(limit.Series)}",
            $"{Labels.Of(limit.Series)}: D against the inverse side of the cell. The line's slope is not fitted.",
            plot,
            320);
    }
}
