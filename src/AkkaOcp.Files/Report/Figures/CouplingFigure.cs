using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Results;
using MathNet.Numerics;
using OxyPlot;
using OxyPlot.Axes;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>u/Γ against Γ beside the theories, and its residual from the published Potekhin-Chabrier fit.</summary>
internal static class CouplingFigure
{
    private static readonly Lazy<(double Gamma, double U)[]> Hnc = new(HypernettedChain.Curve);

    /// <summary>The figure, or null while there is no limit to quote.</summary>
    public static Figure? Of(SweepResults results)
    {
        LimitResult[] limits = [.. results.Limits.Where(limit => limit.Quote)];
        if (limits.Length == 0)
            return null;

        var x = Plot.Decades("Γ", Math.Min(0.1, limits.Min(l => l.Gamma)), Math.Max(10, limits.Max(l => l.Gamma)));
        var ours = limits.ToLookup(l => l.Potential, l => new Mark(l.Gamma, l.U!.Value, l.UErr));
        var theirs = Published.Limits.Where(l => l.Source == Published.Paper && limits.Any(x => x.Gamma == l.Gamma))
            .Select(l => new Mark(l.Gamma, l.U, l.UErr)).ToList();
        var (scale, unit) = Units.Of(Residuals(ours.SelectMany(marks => marks), 1).Ends());
        var upper = Plot.Linear(AxisPosition.Left, "u/Γ", limits.Select(l => l.U!.Value / l.Gamma).Concat([-0.92, -0.05]));
        var lower = Plot.Linear(
            AxisPosition.Left,
            $"(u − u_{{PC}})/Γ{unit}",
            Residuals(ours.SelectMany(marks => marks).Concat(theirs), scale).Ends().Append(0),
            0.2);
        var plot = Plot.Create("Thermodynamic limit", [x, .. Plot.Panels(upper, lower, 0.45)]);

        Theory("Debye-Hückel", Curve(g => Prediction.DebyeHuckel(g).U), new(Pen.Purple, LineStyle.Dot) { Width = 2.5 }, false);
        Theory("Potekhin-Chabrier", Curve(g => Prediction.Fit(g).U), new(Pen.Grey), true);
        Theory("series", Curve(g => Prediction.Series(g).U), new(Pen.Orange, LineStyle.DashDot) { Width = 2 }, true);
        Theory("HNC", [.. Hnc.Value.Select(point => new Mark(point.Gamma, point.U, null))], new(Pen.Blue, LineStyle.Dash), false);
        if (results.EquationOfState is [var first, ..])
        {
            var form = Refit.Form([.. Refit.Names.Select(name => first.Fit.Parameters[name])]);
            var (low, high) = (first.FreeEnergy[0].Gamma, first.FreeEnergy[^1].Gamma);
            var refit = Residuals(Curve(g => g >= low / 1.1 && g <= high * 1.1 ? form.Energy(g) : null), scale);
            plot.Line("refit", refit.Select(mark => (mark.X, mark.Y)), new(Pen.Black) { Width = 0.8 }, Plot.Lower);
        }

        var paper = new Pen(Pen.Green, Marker: MarkerType.Square) { IsHollow = true };
        plot.Marks("paper", Residuals(theirs, scale).Select(mark => mark with { X = 1.15 * mark.X }), paper, Plot.Lower);
        foreach (var marks in ours)
        {
            var (pen, offset) = marks.Key == Potential.Aaep
                ? (new Pen(Pen.Black), 1.0)
                : (new Pen(Pen.Vermilion, Marker: MarkerType.Triangle), ours.Count > 1 ? 0.87 : 1);
            plot.Marks(Labels.Of(marks.Key), marks.Select(m => new Mark(m.X, m.Y / m.X, m.Error / m.X)), pen);
            plot.Marks(null, Residuals(marks, scale).Select(mark => mark with { X = offset * mark.X }), pen, Plot.Lower);
        }

        return Figure.Of(
            "energy",
            "The limits to quote, beside theory. Below, their residuals from the published Potekhin-Chabrier fit, "
            + "with the points of one Γ set side by side.",
            plot,
            500);

        void Theory(string name, Mark[] curve, Pen pen, bool withResidual)
        {
            plot.Line(name, curve.Select(mark => (mark.X, mark.Y / mark.X)), pen);
            if (withResidual)
                plot.Line(null, Residuals(curve, scale).Select(mark => (mark.X, mark.Y)), pen, Plot.Lower);
        }

        Mark[] Curve(Func<double, double?> u) =>
        [
            .. Generate.LogSpaced(160, Math.Log10(x.Minimum), Math.Log10(x.Maximum))
                .Select(gamma => new Mark(gamma, u(gamma) ?? double.NaN, null)).Where(mark => double.IsFinite(mark.Y)),
        ];
    }

    private static IEnumerable<Mark> Residuals(IEnumerable<Mark> energies, double scale) =>
        from mark in energies
        let fit = Prediction.Fit(mark.X).U
        where fit is not null
        select new Mark(mark.X, (mark.Y - fit.Value) / mark.X * scale, mark.Error / mark.X * scale);
}
