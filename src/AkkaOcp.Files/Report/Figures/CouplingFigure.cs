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
    private static readonly Lazy<Mark[]> Hnc =
        new(() => [.. HypernettedChain.Curve().Select(point => new Mark(point.Gamma, point.U, null))]);

    private static readonly Pen Series = new(Pen.Orange, LineStyle.DashDot) { Width = 2 };
    private static readonly Pen Fit = new(Pen.Grey);

    /// <summary>The figure, or nothing while no limit is of the fluid that the theories describe.</summary>
    public static IEnumerable<Figure> Of(SweepResults results)
    {
        LimitResult[] limits = LimitTables.PlainFluid(results);
        if (!limits.Any(limit => Prediction.Fit(limit.Gamma).U is not null))
            yield break;

        var ours = limits.ToLookup(x => x.Potential, x => new Mark(x.Gamma, x.U!.Value, x.UErr));
        var axis = Plot.Decades("Γ", Math.Min(0.1, limits.Min(x => x.Gamma)), Math.Max(10, limits.Max(x => x.Gamma)));
        var plot = Plot.Create("Thermodynamic limit", axis);
        plot.Stack(Energies(plot, ours), Residuals(plot, ours, results.EquationOfState));
        yield return Figure.Of(
            "energy",
            "The limits to quote, beside theory. HNC is the hypernetted-chain approximation. Below, their residuals "
            + "from the published Potekhin-Chabrier fit (PC), with the points of one Γ set side by side.",
            plot,
            500);
    }

    private static LinearAxis Energies(PlotModel plot, ILookup<Potential, Mark> ours)
    {
        var dotted = new Pen(Pen.Purple, LineStyle.Dot) { Width = 2.5 };
        plot.Line("Debye-Hückel", PerGamma(Curve(plot, gamma => Prediction.DebyeHuckel(gamma).U)), dotted);
        plot.Line("Potekhin-Chabrier", PerGamma(Curve(plot, gamma => Prediction.Fit(gamma).U)), Fit);
        plot.Line("Ortner's series", PerGamma(Curve(plot, gamma => Prediction.Series(gamma).U)), Series);
        plot.Line("HNC", PerGamma(Hnc.Value), new(Pen.Blue, LineStyle.Dash));
        foreach (var marks in ours)
            plot.Marks(Labels.Of(marks.Key), PerGamma(marks), PenOf(marks.Key));
        return Plot.Linear(AxisPosition.Left, "u/Γ", [-0.92, -0.05, .. ours.SelectMany(PerGamma).Ends()]);
    }

    private static LinearAxis Residuals(
        PlotModel plot, ILookup<Potential, Mark> ours, IReadOnlyList<EquationOfStateResult> states)
    {
        Mark[] all = [.. ours.SelectMany(marks => marks)];
        Mark[] paper =
        [
            .. Published.Limits.Where(x => x.Source == Published.Paper && all.Any(mark => mark.X == x.Gamma))
                .Select(x => new Mark(x.Gamma, x.U, x.UErr)),
        ];
        double[] shown = [0, .. LessFit([.. all, .. paper]).Ends()];
        var (scale, unit) = Units.Of(shown);

        plot.Line(null, Drawn(Curve(plot, gamma => Prediction.Fit(gamma).U)), Fit, Plot.Lower);
        plot.Line(null, Drawn(Curve(plot, gamma => Prediction.Series(gamma).U)), Series, Plot.Lower);
        foreach (var state in states)
        {
            var form = PublishedFormRefit.Form([.. PublishedFormRefit.Names.Select(x => state.Fit.Parameters[x])]);
            var (low, high) = (state.FreeEnergy[0].Gamma / 1.1, state.FreeEnergy[^1].Gamma * 1.1);
            var curve = Curve(plot, gamma => gamma >= low && gamma <= high ? form.Energy(gamma) : null);
            string doubt = state.Fit.Dof > 0 ? "" : $", {Notation.Untested}";
            plot.Line($"{Labels.Of(state.Potential)} refit{doubt}", Drawn(curve), PenOf(state.Potential), Plot.Lower);
        }

        plot.Marks("the paper", Drawn(paper, 1.2), Pen.Paper, Plot.Lower);
        foreach (var marks in ours)
            plot.Marks(null, Drawn(marks, marks.Key == ours.First().Key ? 1 : 1 / 1.2), PenOf(marks.Key), Plot.Lower);
        return Plot.Linear(AxisPosition.Left, "(u − u_{PC})/Γ" + unit, shown.Select(y => y * scale), 0.2);

        IEnumerable<Mark> Drawn(IEnumerable<Mark> energies, double aside = 1) =>
            LessFit(energies).Times(scale).Select(mark => mark with { X = aside * mark.X });
    }

    private static Pen PenOf(Potential potential) =>
        Pen.InTurn((int)potential, new(Pen.Black), new(Pen.Vermilion, LineStyle.LongDash, MarkerType.Triangle)) with
        {
            Width = 0.8,
        };

    private static IEnumerable<Mark> Curve(PlotModel plot, Func<double, double?> u) =>
        Generate.LogSpaced(160, Math.Log10(plot.Axes[0].Minimum), Math.Log10(plot.Axes[0].Maximum))
            .Select(gamma => new Mark(gamma, u(gamma) ?? double.NaN, null)).Where(mark => double.IsFinite(mark.Y));

    private static IEnumerable<Mark> PerGamma(IEnumerable<Mark> energies) =>
        energies.Select(mark => new Mark(mark.X, mark.Y / mark.X, mark.Error / mark.X));

    private static IEnumerable<Mark> LessFit(IEnumerable<Mark> energies) => PerGamma(
        from mark in energies
        let fit = Prediction.Fit(mark.X).U
        where fit is not null
        select mark with { Y = mark.Y - fit.Value });
}
