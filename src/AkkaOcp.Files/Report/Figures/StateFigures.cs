using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using MathNet.Numerics;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>Melting, the fits of the two states, and the bond order of a chain that left its state.</summary>
internal static class StateFigures
{
    private static readonly Pen Ours = new(Pen.Blue), Zero = new(Pen.Grey) { Width = 1 };

    public static IEnumerable<Figure> Of(SweepResults results) => results.Fits.SelectMany(eos =>
        eos.MeltingPoints.Select(point => Melting(eos, point))
            .Concat(eos.Fits.Where(fit => fit.Limits.Count > 1).Select(Residuals)));

    /// <summary>The share of ions in each crystal, along the point's first replica.</summary>
    public static IEnumerable<Figure> Order(PointKey point, ChainRecord chain)
    {
        OrderSample[] all = [.. StateAnalysis.Samples(chain)];
        if (all.Length < 2)
            yield break;

        var (scale, unit) = Units.Of([all[^1].Moves]);
        var stretches = all.Chunk(1 + all.Length / 200).ToList();
        IEnumerable<(double, double)> Share(Func<OrderSample, double> of) =>
            stretches.Select(stretch => (scale * stretch[0].Moves, stretch.Average(of)));
        var plot = Plot.Create(
            Labels.Of(point),
            Plot.Linear(AxisPosition.Bottom, "moves" + unit, [0, scale * all[^1].Moves], 0),
            Plot.Linear(AxisPosition.Left, "share of the ions", [0, 1], 0.05));
        plot.Line("bcc", Share(sample => sample.Bcc), Ours);
        plot.Line("fcc", Share(sample => sample.Fcc), new(Pen.Vermilion, LineStyle.Dash));
        plot.Annotations.Add(new RectangleAnnotation
        {
            MaximumX = scale * chain.Summary.WarmupMoves,
            Fill = Pen.Pale,
            Layer = AnnotationLayer.BelowAxes,
        });
        yield return Figure.Of(
            $"order-{Labels.Stem(point)}",
            $"{Labels.Of(point)}: the ions whose bond order is that of a crystal. The warm-up is shaded.",
            plot,
            310);
    }

    private static Figure Melting(Eos eos, MeltingPoint point)
    {
        double reach = Math.Clamp(12 * point.GammaErr, 0.005 * point.Gamma, 0.14 * point.Gamma);
        Mark[] difference =
        [
            .. from gamma in Generate.LinearSpaced(41, point.Gamma - reach, point.Gamma + reach)
               let fluid = eos.At(gamma, MatterState.Fluid)
               let crystal = eos.At(gamma, point.Lattice)
               select new Mark(gamma, fluid.F - crystal.F, double.Hypot(fluid.FErr, crystal.FErr)),
        ];
        var (scale, unit) = Units.Of(difference.Ends());
        string lattice = Notation.Name(point.Lattice);
        var plot = Plot.Create(
            $"Melting of {Labels.Of(point.Lattice, eos.Kappa)}",
            Plot.Linear(AxisPosition.Bottom, "Γ", difference.Select(mark => mark.X), 0),
            Plot.Linear(AxisPosition.Left, $"f_{{fluid}} − f_{{{lattice}}}{unit}", difference.Times(scale).Ends()));
        plot.Line(null, [(difference[0].X, 0), (difference[^1].X, 0)], Zero);
        plot.Band(
            $"crosses 0 at Γ = {Notation.WithError(point.Gamma, point.GammaErr)}", [.. difference.Times(scale)], Ours);
        return Figure.Of(
            $"melting{Labels.KappaStem(eos.Kappa)}-{lattice}",
            $"The free energy of the fluid less that of the {lattice} crystal, with a band of one error.",
            plot,
            330);
    }

    // The fluid's beside Potekhin and Chabrier's or the known part, and a crystal's anharmonic part.
    private static Figure Residuals(FreeEnergyFit fit)
    {
        bool isFluid = fit.State == MatterState.Fluid;
        var (name, symbol) = !isFluid ? ("harmonic", "harmonic")
            : fit.Kappa == 0 ? ("Potekhin-Chabrier", "PC")
            : ("Debye-Hückel, levelled off", "DH");
        double Base(double gamma) =>
            isFluid && fit.Kappa == 0 ? PotekhinChabrier.Published.Energy(gamma) : fit.Form.Known(Jet.Gamma(gamma)).L;
        Mark Shown(double gamma, double u, double error) => isFluid
            ? new(gamma, (u - Base(gamma)) / gamma, error / gamma)
            : new(gamma, (u - Base(gamma)) * gamma, error * gamma);
        double low = fit.Limits[0].Gamma, high = fit.Limits[^1].Gamma;
        Mark[] limits = [.. fit.Limits.Select(x => Shown(x.Gamma, x.U, x.Error))];
        Mark[] curve =
            [.. Generate.LogSpaced(120, Math.Log10(low), Math.Log10(high)).Select(fit.AsFitted)
                .Select(x => Shown(x.Gamma, x.U, x.UErr))];
        Mark[] pulls = [.. fit.Limits.Select(x => new Mark(x.Gamma, (x.U - fit.At(x.Gamma).U) / x.Error, null))];
        var (scale, unit) = isFluid ? Units.Of(limits.Ends()) : (1, "");

        string state = Labels.Of(fit.State, fit.Kappa);
        var axis = Plot.Decades("Γ", low, high);
        var plot = Plot.Create($"Equation of state, {state}", axis);
        plot.Line(name, [(axis.Minimum, 0), (axis.Maximum, 0)], Zero);
        plot.Band(fit.Fit.Dof > 0 ? "our fit" : $"our fit, {Notation.Untested}", [.. curve.Times(scale)], Ours);
        plot.Marks("this run, N → ∞", limits.Times(scale), new(Pen.Black) { Size = 2 });
        plot.Line(null, [(axis.Minimum, 0), (axis.Maximum, 0)], Ours with { Width = 1 }, Plot.Lower);
        plot.Marks(null, pulls, new(Pen.Black) { Size = 2 }, Plot.Lower);
        plot.Stack(
            Plot.Linear(
                AxisPosition.Left,
                $"(u − u_{{{symbol}}}){(isFluid ? "/" : " ")}Γ{unit}",
                [0, .. limits.Concat(curve).Times(scale).Ends()]),
            Plot.Linear(AxisPosition.Left, "off the fit, in errors", [-3, 3, .. pulls.Ends()]));
        return Figure.Of(
            $"eos{Labels.KappaStem(fit.Kappa)}-{Notation.Name(fit.State)}",
            $"The limits of the state {state} and their fit, with a band of one error. Below, how far each is from "
            + "the fit.",
            plot,
            470);
    }
}
