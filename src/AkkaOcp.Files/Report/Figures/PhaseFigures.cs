using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Results;
using MathNet.Numerics;
using OxyPlot;
using OxyPlot.Axes;

namespace AkkaOcp.Files.Report.Figures;

/// <summary>Phase diagrams: of two species, and of the screened plasma.</summary>
internal static class PhaseFigures
{
    private static readonly Pen Ours = new(Pen.Blue) { Width = 2 }, Blouin = new(Pen.Black, LineStyle.Dot);
    private static readonly Pen Asked = new(Pen.Black, Marker: MarkerType.Diamond) { Size = 5 };

    /// <summary>Liquidus and solidus beside the published ones, and below how far the two differ.</summary>
    /// <param name="diagram">Ours.</param>
    /// <param name="marked">One liquid, which may hold other species too.</param>
    public static Figure Of(PhaseDiagram diagram, (Mixture Ions, FreezingPoint Point)? marked = null)
    {
        string[] names = AlloyRow.Names(diagram);
        double kappa = diagram.Rows[0].Kappa;
        var plot = Plot.Create(
            $"Freezing of {names[0]} and {names[1]}{(kappa > 0 ? $", κ = {Notation.Rounded(kappa, 3)}" : "")}",
            Plot.Linear(AxisPosition.Bottom, $"fraction of {names[1]}, by number", [0, 1], 0));
        List<double> temperatures = [], gaps = [];
        void Curves(string title, Pen pen, (double X, double Y, double T, double Error)[] rows)
        {
            gaps.AddRange(rows.Select(row => row.Y - row.X));
            plot.Band(null, [.. rows.Select(row => new Mark(row.X, row.Y - row.X, row.Error))], pen, Plot.Lower);
            plot.Series[^1].Title = title;
            rows = [.. rows.Where(row => double.IsFinite(row.T))];
            temperatures.AddRange(rows.Select(row => row.T));
            plot.Line(null, rows.Select(row => (row.X, row.T)), pen);
            plot.Line(null, rows.Select(row => (row.Y, row.T)), pen);
        }

        (double, double, double, double)[] Rows(PhaseDiagram of, bool withErrors) =>
            [.. of.Rows
                .Select(row => (row.Liquid[1], row.Solid[1], of.TemperatureOf(row), withErrors ? row.SolidErr[1] : 0))];
        bool isOwn = diagram.Rows.Any(row => row.Mixing == MixingRule.Fitted);
        Curves(isOwn ? "our fit" : "Ogata's rule", Ours, Rows(diagram, withErrors: true));
        PhaseDiagram ByRule(MixingRule rule) =>
            PhaseDiagram.Of(Eos.Shipped.Screened(kappa), [.. diagram.Charges], rule);
        if (isOwn)
            Curves("Ogata's rule", new(Pen.Green, LineStyle.Dash), Rows(ByRule(MixingRule.Ogata), false));
        Curves("Potekhin's rule", new(Pen.Vermilion, LineStyle.DashDot),
            Rows(ByRule(MixingRule.Potekhin), false));
        if (PublishedPhases.Separation(diagram.Charges) is { } separation)
        {
            double Temperature(double x) => diagram.Charges is not [6, 8] ? double.NaN
                : PublishedPhases.CarbonOxygen(0) / PublishedPhases.CarbonOxygen(
                    x) * (1 + x * (Math.Pow(8 / 6.0, 5 / 3.0) - 1));
            Curves("Blouin and Daligault", Blouin,
                [.. Generate.LinearSpaced(51, 0, 1).Select(x => (x, x + separation(x), Temperature(x), 0.0))]);
        }

        if (marked is var (ions, point))
        {
            int[] pair = [.. diagram.Charges.Select(z => ions.Species.ToList().FindIndex(x => x.Z == z))];
            double Share(IReadOnlyList<double> of) => of[pair[1]] / (of[pair[0]] + of[pair[1]]);
            temperatures.Add(diagram.Rows[0].Gamma / ions.GammaOf(diagram.Charges[0], point.Gamma));
            plot.Marks("this liquid", [new(Share(point.Liquid), temperatures[^1], null)], Asked);
            plot.Marks(
                "its crystal", [new(Share(point.Solid), temperatures[^1], null)], Asked with { IsHollow = true });
        }

        plot.Line(null, [(0, 0), (1, 0)], new(Pen.Grey) { Width = 1 }, Plot.Lower);
        plot.Stack(
            Plot.Linear(AxisPosition.Left, $"T/T_{{{names[0]}}}", temperatures),
            Plot.Linear(AxisPosition.Left, "crystal − liquid", gaps));
        return Figure.Of(
            $"phase-mix{Notation.Number(diagram.Charges[0])}x{Notation.Number(diagram.Charges[1])}",
            $"{AlloyRow.Summary(diagram)} Above, the liquidus and the solidus, with T over that at which {names[0]} "
            + $"alone freezes. Below, how much more {names[1]} the crystal has than the liquid.",
            plot,
            520);
    }

    /// <summary>The melting line and that from bcc to fcc, with the states that were asked for.</summary>
    /// <param name="own">A sweep's fits, or null for the shipped ones.</param>
    /// <param name="marked">κ and Γ.</param>
    public static Figure OfScreening(IEnumerable<Eos>? own, (double Kappa, double Gamma)[] marked)
    {
        Eos[] all =
        [
            .. own?.OrderBy(eos => eos.Kappa)
                ?? Generate.LinearSpaced(51, 0, ScreenedForm.MostKappa).Select(Eos.Shipped.Screened)
        ];
        var melting = all.Where(eos => eos.Freezing is not null).Select(
            eos => (eos.Kappa, eos.Freezing!.Gamma)).ToList();
        var turning = all.Where(eos => eos.Kappa > 1).Select(eos => (eos.Kappa, Gamma: eos.BccToFcc?.Gamma ?? 0))
            .Where(x => x.Gamma > 0).ToList();
        if (own is null)
            turning.Add((TriplePoint.Shipped.Kappa, TriplePoint.Shipped.Gamma));
        double[] gammas = [100, 10_000, .. marked.Concat(melting).Select(x => x.Gamma)];
        LogarithmicAxis axis = Plot.Decades("Γ", gammas.Min(), gammas.Max());
        (axis.Position, axis.Maximum) = (AxisPosition.Left, 1.6 * gammas.Max());
        var plot = Plot.Create(
            "The screened plasma: fluid below, then bcc and fcc", axis,
            Plot.Linear(AxisPosition.Bottom, "κ", [0, ScreenedForm.MostKappa, .. all.Select(eos => eos.Kappa)], 0.02));
        plot.Line("melting", melting, Ours);
        plot.Line("bcc to fcc", turning, new(Pen.Vermilion, LineStyle.Dash));
        plot.Marks(
            "Hamaguchi and others", PublishedPhases.Melting.Concat(PublishedPhases.BccToFcc).Select(
                x => new Mark(x.Kappa, x.Gamma, null)),
            Pen.Paper);
        plot.Marks("asked for", marked.Select(x => new Mark(x.Kappa, x.Gamma, null)), Asked with { Size = 4 });
        return Figure.Of("phase", "Where the screened fluid freezes, and where bcc turns into fcc.", plot, 380);
    }
}
