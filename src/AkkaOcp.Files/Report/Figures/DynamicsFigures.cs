using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using OxyPlot;
using OxyPlot.Axes;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>The correlation functions of a point's real dynamics, their running integrals, and its spectra.</summary>
internal static class DynamicsFigures
{
    private static readonly Pen[] Pens =
    [
        new(Pen.Blue), new(Pen.Vermilion, LineStyle.Dash), new(Pen.Green, LineStyle.DashDot),
        new(Pen.Purple, LineStyle.Dot),
        new(Pen.Orange, LineStyle.LongDash),
    ];

    public static FigureGroup Of(SweepRecord sweep, SweepResults results, IReadOnlyList<WaveSpectra> spectra)
    {
        ILookup<PointKey, WaveSpectra> waves = spectra.ToLookup(wave => wave.Point);
        var points = FigureGroup.Of(
            [.. sweep.Plan.Points.Where(point => point.Settings.Motion is not null).OrderBy(point => point.Key)],
            point =>
                TransportEstimate.Of(point, point.Chains.Select(sweep.Chains.GetValueOrDefault).OfType<ChainRecord>())
                is { } found
                ? [Correlations(point.Key, found), Integrals(point.Key, found), .. Spectra([.. waves[point.Key]])]
                : []);
        return points with { Figures = [.. TransportFigures.Of(results), .. points.Figures] };
    }

    private static string? NameOf(TransportEstimate found, int kind) => found.Inertia.Counts.Length == 1
        ? null
        : Species.Name(found.Inertia.Nuclei[kind].Z, found.Inertia.Nuclei[kind].Mass);

    private static Figure Correlations(PointKey point, TransportEstimate found)
    {
        double interval = found.Plan.CurveLag * found.Plan.Step, last = (SegmentPlan.CurveLags - 1) * interval;
        Mark[] Curve(Func<TransportSums, int, double> at) =>
        [
            .. Enumerable.Range(0, SegmentPlan.CurveLags).Select(lag => (lag, Mean: found.Mean(x => at(x, lag))))
                .Select(x => new Mark(x.lag * interval, x.Mean.Value, x.Mean.Error))
                .Times(1 / found.Mean(x => at(x, 0)).Value),
        ];

        var plot = Plot.Create(Labels.Of(point), Plot.Linear(AxisPosition.Bottom, "ω_{p}t", [0, last], 0));
        Mark[][] velocities =
            [.. found.Inertia.Counts.Select((_, kind) => Curve((x, lag) => x.VelocityCorrelation(kind)[lag]))];
        Mark[] stress = Curve((x, lag) => x.StressCorrelation[lag]);
        foreach (string? panel in new[] { null, Plot.Lower })
            plot.Line(null, [(0, 0), (last, 0)], new(Pen.Grey) { Width = 1 }, panel);
        foreach (var (kind, curve) in velocities.Index())
            plot.Band(NameOf(found, kind), curve, Pen.InTurn(kind, Pens));
        plot.Band(null, stress, new(Pen.Black), Plot.Lower);
        plot.Stack(
            Plot.Linear(AxisPosition.Left, "velocity", [0, .. velocities.SelectMany(x => x).Ends()]),
            Plot.Linear(AxisPosition.Left, "shear stress", [0, .. stress.Ends()]));
        return Figure.Of(
            $"correlation-{Labels.Stem(point)}",
            $"{Labels.Of(point)}: the autocorrelation functions over their values at t = 0, with bands of one error.",
            plot,
            420);
    }

    private static Figure Integrals(PointKey point, TransportEstimate found)
    {
        // The slope of a mean square between two lags is the running integral between them.
        Mark[] Curve(Func<TransportSums, int, double> at, int lags, int lag, bool byHeat) =>
        [
            .. from i in Enumerable.Range(0, lags)
               let interval = lag * found.Plan.Step
               let mean = found.Mean(x => (at(x, i) - (i == 0 ? 0 : at(x, i - 1))) / interval, byHeat)
               select new Mark((i + 0.5) * interval, mean.Value, mean.Error),
        ];

        Mark[][] diffusion = [.. found.Inertia.Counts.Select((_, kind) =>
            Curve((x, i) => x.Displacement(kind)[i], SegmentPlan.IonLags, found.Plan.IonLag, byHeat: true))];
        Mark[] viscosity = Curve((x, i) => x.Shear[i], SegmentPlan.CurrentLags, found.Plan.CurrentLag, byHeat: false);
        var plot = Plot.Create(
            Labels.Of(point), Plot.Linear(AxisPosition.Bottom, "ω_{p}t", [0, diffusion[0][^1].X, viscosity[^1].X], 0));
        foreach (var (kind, curve) in diffusion.Index())
        {
            plot.Band(NameOf(found, kind), curve, Pen.InTurn(kind, Pens));
            Window(null, found.DiffusionByKind[kind], null);
        }

        plot.Band(null, viscosity, new(Pen.Blue), Plot.Lower);
        Window("the value, over its window", found.Viscosity, Plot.Lower);
        plot.Stack(
            Plot.Linear(AxisPosition.Left, "D/a²ω_{p}", diffusion.SelectMany(x => x).Ends(), 0.2),
            Plot.Linear(AxisPosition.Left, "η/mna²ω_{p}", viscosity.Ends(), 0.2));
        return Figure.Of(
            $"integral-{Labels.Stem(point)}",
            $"{Labels.Of(point)}: the running integrals, with bands of one error. D includes the little that the "
            + "cell's shear waves would still add.",
            plot,
            420);

        void Window(string? title, Coefficient of, string? panel) =>
            plot.Line(title, [(of.Window / 2, of.Value), (of.Window, of.Value)], new(Pen.Black) { Width = 3 }, panel);
    }

    private static IEnumerable<Figure> Spectra(WaveSpectra[] waves)
    {
        if (waves.Length == 0)
            yield break;

        PointKey point = waves[0].Point;
        double highest = 1.6 * waves.Max(wave => wave.Longitudinal.Peak);
        WaveSpectra[] shown = [.. SampledBin.Cut(waves, Math.Min(4, waves.Length)).Select(run => run[^1])];
        Mark[] Curve(Spectrum of) =>
            [.. of.Curve.Where(at => at.X <= highest).Select(at => new Mark(at.X, at.Y, at.Error))
            .Times(1 / of.Curve.Max(at => at.Y))];
        var plot = Plot.Create(Labels.Of(point), Plot.Linear(AxisPosition.Bottom, "ω/ω_{p}", [0, highest], 0));
        foreach (var (place, wave) in shown.Index())
        {
            plot.Band($"ka = {Notation.Rounded(wave.K, 3)}", Curve(wave.Density), Pen.InTurn(place, Pens));
            plot.Band(null, Curve(wave.Transverse), Pen.InTurn(place, Pens), Plot.Lower);
        }

        plot.Stack(
            Plot.Linear(AxisPosition.Left, "S(k, ω)", [0, 1]),
            Plot.Linear(AxisPosition.Left, "transverse current", [0, 1]));
        yield return Figure.Of(
            $"skw-{Labels.Stem(point)}", $"{Labels.Of(point)}: spectra at a few k, each over its largest value.", plot,
            440);

        plot = Plot.Create(
            Labels.Of(point),
            Plot.Linear(AxisPosition.Bottom, "ka", [0, 1.05 * waves[^1].K], 0),
            Plot.Linear(AxisPosition.Left, "ω/ω_{p}", [0, highest / 1.5]));
        IEnumerable<Mark> Peaks(Func<WaveSpectra, Spectrum> of) =>
            waves.Select(wave => new Mark(wave.K, of(wave).Peak, of(wave).PeakError));
        plot.Marks("longitudinal current", Peaks(wave => wave.Longitudinal), new(Pen.Blue));
        plot.Marks("transverse current", Peaks(wave => wave.Transverse), new(Pen.Vermilion, Marker: MarkerType.Square));
        yield return Figure.Of(
            $"dispersion-{Labels.Stem(point)}", $"{Labels.Of(point)}: the peaks of the currents' spectra.", plot, 320);
    }
}
