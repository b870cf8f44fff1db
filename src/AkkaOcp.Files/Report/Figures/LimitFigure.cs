using AkkaOcp.Physics.Theory;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Results;
using MathNet.Numerics;
using OxyPlot;
using OxyPlot.Axes;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>u against 1/N with both fits. A lower panel takes out the shift, so that the error bars show.</summary>
internal static class LimitFigure
{
    private static readonly Pen Ours = new(Pen.Black);
    private static readonly Pen LeftOut = Ours with { IsHollow = true };
    private static readonly Pen Screened = new(Pen.Blue);
    private static readonly Pen Power = new(Pen.Vermilion, LineStyle.Dash);
    private static readonly Pen Paper = new(Pen.Green, Marker: MarkerType.Square) { IsHollow = true };

    /// <summary>Draws the points of one Γ and potential, which all have an energy, and such limits as they have.</summary>
    public static Figure Of(IReadOnlyList<PointResult> points, IReadOnlyList<LimitResult> limits)
    {
        var (gamma, _, potential) = points[0].Key;
        var screened = limits.FirstOrDefault(limit => limit is { Model: LimitModel.Screened, U: not null });
        var power = limits.FirstOrDefault(limit => limit is { Model: LimitModel.Power, U: not null });
        var used = points.ToLookup(point => screened?.FittedN.Contains(point.N) ?? false);
        var x = Plot.Decades("1/N", 1.0 / points.Max(point => point.N), 1.0 / points.Min(point => point.N));

        Mark[] paper =
        [
            .. from point in points
               let published = Published.At(point.Key)
               where published is not null
               select new Mark(1.18 / point.N, published.U, published.UErr),
        ];
        var (scale, unit) = Units.Of(Corrected(used[screened is not null], 1).Concat(Level(screened, 1)).Ends());
        var upper = Plot.Linear(
            AxisPosition.Left, "u = U/NkT", Raw(points).Concat(paper).Ends().Concat(limits.Select(l => l.U ?? double.NaN)), 0.12);
        var lower = Plot.Linear(
            AxisPosition.Left,
            $"u − δ − u_{{∞}}{unit}",
            Corrected(used[screened is not null], scale).Concat(Level(screened, scale)).Ends()
                .Concat(Level(power, scale).Select(mark => mark.Y)),
            0.25);
        var plot = Plot.Create(Labels.Of(gamma, potential), [x, .. Plot.Panels(upper, lower, 0.45)]);

        if (screened is not null)
        {
            plot.Line($"screened {WithError(screened.U, screened.UErr)}", Curve(n => screened.U + Shift(n)), Screened);
            plot.Band(null, Level(screened, scale), Screened, Plot.Lower);
        }

        // The results withhold an exponent that the data leave open, so the curve is fitted afresh.
        var fitted = points.Where(point => power?.FittedN.Contains(point.N) ?? false);
        if (power is not null && PowerLaw.Of([.. fitted.Select(p => new SizedValue(p.N, p.U!.Value, p.UErr!.Value))]) is { } law)
        {
            plot.Line(
                $"power {WithError(power.U, power.UErr)}",
                Curve(n => law.Limit + (law.Amplitude * Math.Pow(n, -law.Exponent))),
                Power);
            plot.Band(null, Level(power, scale), Power, Plot.Lower);
        }

        plot.Marks("paper", paper, Paper);
        plot.Marks("in screened", Raw(used[true]), Ours);
        plot.Marks(screened is null ? "unfinished" : "not in screened", Raw(used[false]), LeftOut);
        plot.Marks(null, Corrected(used[true], scale), Ours, Plot.Lower);
        plot.Marks(null, Corrected(used[false], scale), LeftOut, Plot.Lower);
        return Figure.Of(
            $"limit-{Name(potential)}-gamma{Number(gamma)}",
            $"{Labels.Of(gamma, potential)}: u against 1/N. Below, u less the screening shift δ(N), about the screened "
            + "limit, with both limits as bands." + (paper.Length > 0 ? " The paper's points are set to the right." : ""),
            plot,
            470);

        double Shift(int n) => ScreenedShift.Of(gamma, n, potential);

        double Centre() => screened?.U ?? points[^1].U!.Value - Shift(points[^1].N);

        Mark[] Corrected(IEnumerable<PointResult> some, double by) =>
            [.. some.Select(p => new Mark(1.0 / p.N, (p.U!.Value - Shift(p.N) - Centre()) * by, p.UErr * by))];

        Mark[] Level(LimitResult? limit, double by) => limit?.U is { } u
            ? [new(x.Minimum, (u - Centre()) * by, limit.UErr * by), new(x.Maximum, (u - Centre()) * by, limit.UErr * by)]
            : [];

        IEnumerable<(double, double)> Curve(Func<int, double?> u) =>
            Generate.LogSpaced(60, Math.Log10(Math.Max(2, 1 / x.Maximum)), Math.Log10(1 / x.Minimum))
                .Select(n => (int)Math.Round(n)).Distinct().Select(n => (1.0 / n, u(n)!.Value));
    }

    private static IEnumerable<Mark> Raw(IEnumerable<PointResult> points) =>
        points.Select(point => new Mark(1.0 / point.N, point.U!.Value, point.UErr));
}
