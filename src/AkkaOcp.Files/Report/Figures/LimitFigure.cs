using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;
using MathNet.Numerics;
using OxyPlot;
using OxyPlot.Axes;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>u against 1/N with both fits. A lower panel takes out the shift, so that the error bars show.</summary>
internal sealed class LimitFigure
{
    private static readonly Pen Averaged = new(Pen.Black);
    private static readonly Pen LeftOut = Averaged with { IsHollow = true };
    private static readonly Pen Corrected = new(Pen.Blue);
    private static readonly Pen Predicted = new(Pen.Blue, Marker: MarkerType.Cross) { Size = 5 };
    private static readonly Pen Power = new(Pen.Vermilion, LineStyle.Dash);

    private readonly PointResult[] _points;
    private readonly PointKey _largest;
    private readonly LimitResult? _corrected;
    private readonly LimitResult? _power;
    private readonly Axis _x;

    private LimitFigure(PointResult[] points, LimitResult[] limits)
    {
        (_points, _largest) = (points, points[^1].Key);
        _corrected = limits.FirstOrDefault(limit => limit is { Model: not LimitModel.Power, U: not null });
        _power = limits.FirstOrDefault(limit => limit is { Model: LimitModel.Power, U: not null });
        _x = Plot.Decades("1/N", 1.0 / _largest.N, 1.0 / points[0].N);
    }

    private string Model => Labels.Of(_largest.Series.Matter.IsCrystal ? LimitModel.Phonon : LimitModel.Corrected);

    private string Ideal => _largest.Plasma.IsMixed ? "the exact fractions" : "the exact lattice energy";

    /// <summary>Draws the measured points of one Γ and potential, of rising N, and such limits as they have.</summary>
    public static Figure Of(PointResult[] points, LimitResult[] limits) => new LimitFigure(points, limits).Draw();

    private Figure Draw()
    {
        string title = Labels.Of(_largest.Series);
        var plot = Plot.Create(title, _x);
        plot.Stack(Energies(plot), Residuals(plot));
        return Figure.Of(
            $"limit-{Labels.Stem(_largest.Series)}",
            $"{title}: u against 1/N."
            + (_points.Any(x => Published.At(x.Key) is not null) ? " The paper's points are set to the right." : "")
            + (Uneven().Any() ? $" The curve is for {Ideal}, and a cross for the cell as it is." : "")
            + $" Below, u less the finite-size shift δ(N) and the {Model}. A band is one error of a limit.",
            plot,
            470);
    }

    private LinearAxis Energies(PlotModel plot)
    {
        if (_corrected?.U is { } u)
        {
            plot.Line($"{Model} {WithError(u, _corrected.UErr)} + δ(N)", Curve(n => u + SmoothShift(n)), Corrected);
            plot.Marks("predicted for the cell", Uneven(), Predicted);
        }

        // The results withhold an exponent that the data leave open, so the curve is fitted afresh.
        var fitted =
            _points.Where(x => IsIn(_power, x)).Select(x => PowerLimit.Smoothed(x.Key, x.U!.Value, x.UErr!.Value));
        if (PowerLaw.Of([.. fitted]) is { } law)
        {
            var curve = Curve(n => law.Limit + (law.Amplitude * Math.Pow(n, -law.Exponent)));
            string doubt = law.Fit.Dof > 0 ? "" : $", {Untested}";
            plot.Line($"power law to {WithError(_power?.U, _power?.UErr)}{doubt}", curve, Power);
        }

        var ours = _points.ToLookup(x => IsIn(_corrected, x), x => new Mark(1.0 / x.N, x.U!.Value, x.UErr));
        Mark[] paper =
        [
            .. from point in _points
               let published = Published.At(point.Key)
               where published is not null
               select new Mark(1.18 / point.N, published.U, published.UErr),
        ];
        plot.Marks("the paper", paper, Pen.Paper);
        plot.Marks("sizes averaged", ours[true], Averaged);
        plot.Marks(_corrected is null ? "sizes in no limit yet" : "sizes left out", ours[false], LeftOut);

        double[] limits = [_corrected?.U ?? double.NaN, _power?.U ?? double.NaN];
        var marks = ours[true].Concat(ours[false]).Concat(paper).Concat(Uneven());
        return Plot.Linear(AxisPosition.Left, "u = U/NkT", [.. marks.Ends(), .. limits], 0.12);
    }

    private LinearAxis Residuals(PlotModel plot)
    {
        double centre = _corrected?.U ?? _points[^1].U!.Value - Shift(_largest.N);
        var ours = _points.ToLookup(
            x => IsIn(_corrected, x), x => new Mark(1.0 / x.N, x.U!.Value - Shift(x.N) - centre, x.UErr));

        // What lies far from the averaged sizes is left to the upper panel: it would shrink their error bars to dots.
        double extent = ours[_corrected is not null].Concat(Level(_corrected)).Ends().Max(Math.Abs);
        Mark[] leftOut = [.. ours[false].Where(IsNear)], power = Level(_power);
        double[] shown =
            [.. ours[true].Concat(leftOut).Concat(Level(_corrected)).Ends(), .. power.Where(IsNear).Select(x => x.Y)];
        var (scale, unit) = Units.Of(shown);

        // A band wider than the panel would only tint it.
        if (_power?.UErr > 2 * extent)
            plot.Line(null, power.Times(scale), Power, Plot.Lower);
        else
            plot.Band(null, [.. power.Times(scale)], Power, Plot.Lower);
        plot.Band(null, [.. Level(_corrected).Times(scale)], Corrected, Plot.Lower);
        plot.Marks(null, ours[true].Times(scale), Averaged, Plot.Lower);
        plot.Marks(null, leftOut.Times(scale), LeftOut, Plot.Lower);
        return Plot.Linear(AxisPosition.Left, "u − δ − u_{∞}" + unit, shown.Select(y => y * scale), 0.2);

        bool IsNear(Mark mark) => Math.Abs(mark.Y) <= 4 * extent;

        Mark[] Level(LimitResult? limit) =>
            limit?.U is { } u ? [new(_x.Minimum, u - centre, limit.UErr), new(_x.Maximum, u - centre, limit.UErr)] : [];
    }

    private static bool IsIn(LimitResult? limit, PointResult point) => limit?.FittedN.Contains(point.N) ?? false;

    private double Shift(int n) => _largest.Series.Matter.Shift(_largest.Gamma, n);

    // Whole ions miss a mixture's fractions, and the AAEP's lattice sum jumps, by another amount at each N.
    private double SmoothShift(int n)
    {
        var (gamma, plasma, state) = _largest.Series;
        var even = new Plasma(_largest.Series.Matter.IsCrystal ? Potential.Ewald : plasma.Potential, plasma.Kappa);
        return Matter.Of(even, state).Shift(gamma * (plasma.Mixture?.MeanSquare ?? 1), n);
    }

    // What the model gives for each cell, if any of them is visibly off its curve.
    private IEnumerable<Mark> Uneven() =>
        _corrected?.U is { } u && _points.Any(x => Math.Abs(Shift(x.N) - SmoothShift(x.N)) > 0.5 * x.UErr)
            ? _points.Select(x => new Mark(1.0 / x.N, u + Shift(x.N), null))
            : [];

    private IEnumerable<(double, double)> Curve(Func<int, double> u)
    {
        long fewest = _largest.Series.Matter.Lattice?.Ions(1) ?? 2;
        return Generate.LogSpaced(60, Math.Log10(Math.Max(fewest, 1 / _x.Maximum)), Math.Log10(1 / _x.Minimum))
            .Select(n => (int)Math.Round(n)).Distinct().Select(n => (1.0 / n, u(n)));
    }
}
