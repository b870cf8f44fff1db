using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The free energy of mixing from a sweep's own cells, and the phase diagrams that follow.</summary>
internal static class PhaseAnalysis
{
    private const int MostDiagrams = 12;

    /// <summary>What each finished, unscreened cell of one state says. A crystal must be a solid solution.</summary>
    public static MixingDatum[] Data(SweepResults results, MatterState state) =>
    [
        .. from point in results.Points
           where point is { Complete: true, Kappa: 0, Plasma.IsMixed: true, U: not null, UErr: > 0, Species: not null }
           where (point.State ?? MatterState.Fluid) == state && StateAnalysis.IsAsAsked(point.State, point.StateFound)
           where !(point.N < point.FitMinN) && !AlloyAnalysis.IsOrdered(point)
           where point.Series.Matter.CanLast(point.Gamma)
           where point.Species!.All(species => species.DfDlnzErr > 0)
           select Datum(point, state),
    ];

    /// <summary>The fit of each state that has any. The plain plasma is the sweep's own, if that spans them.</summary>
    public static Eos Fit(SweepResults results)
    {
        MixingDatum[][] data = [Data(results, MatterState.Fluid), Data(results, MatterState.Bcc)];
        Eos plain = data.Any(x => x.Length > 0)
            && FreeEnergyAnalysis.Fit(results).FirstOrDefault() is { Kappa: 0, Melting.Extrapolated: false } own
            && data.SelectMany(x => x).All(x => own.FitOf(x.Energy.State)!.Covers(x.Energy.Gamma))
                ? own
                : Eos.Shipped;
        return plain.With(
            [.. data.Where(x => x.Length > 0).Select(x => MixingFit.Of(plain.FitOf(x[0].Energy.State)!, x))]);
    }

    /// <summary>A finished sweep with mixed crystals gets the diagram of each pair of charges that they hold.</summary>
    public static SweepResults Add(SweepResults results)
    {
        MixingDatum[] crystals = results.Complete ? Data(results, MatterState.Bcc) : [];
        if (crystals.Length == 0)
            return results;

        Eos eos = Fit(results);
        MixingFit[] fits = [.. Enum.GetValues<MatterState>().Select(eos.Model.FitOf).OfType<MixingFit>()];
        return results with
        {
            MixingFits = [.. fits.Select(fit => new MixingFitResult(
                fit.Form.State, Data(results, fit.Form.State).Length, fit.Linear.Coefficients, fit.Linear.Fit.Chi2,
                fit.Linear.Fit.Dof, [.. Warnings(fit, fits)]))],
            PhaseDiagrams =
            [
                .. crystals.Where(x => x.Ions.Charges.Length == 2 && x.Energy.Gamma < 2 * MeltingPoint.OfBcc)
                    .GroupBy(x => (First: x.Ions.Charges[0], Second: x.Ions.Charges[1]))
                    .Where(pair => pair.Select(x => Math.Round(x.Ions.Fractions[1], 2)).Distinct().Count() > 1)
                    .OrderByDescending(pair => pair.Count()).ThenBy(pair => pair.Key).Take(MostDiagrams)
                    .Select(pair => eos.Diagram(pair.Key.First, pair.Key.Second)),
            ],
        };
    }

    private static IEnumerable<string> Warnings(MixingFit fit, MixingFit[] all)
    {
        if (!fit.Linear.Fit.Passes)
        {
            yield return $"The cells scatter about the fit ({Notation.ChiSquared(fit.Linear.Fit)}), so its errors are "
                + "widened.";
        }

        if (all.Length == 1)
            yield return "The sweep has no fluid mixture, so that state takes the fit of Potekhin and others (2009).";
    }

    // The fit takes the fractions that the cell holds, so their rounding is no shift.
    private static MixingDatum Datum(PointResult point, MatterState state)
    {
        var (matter, gamma, n, mixture) = (point.Series.Matter, point.Gamma, point.N, point.Plasma.Mixture!);
        var (rounding, ions) = (matter.OfRounding(gamma, n), Blend.Of(mixture.In(n)));
        double allowance = matter.Allowance(gamma, n) - rounding.Allowance;
        var alloy = new Alloy(gamma, n, point.Plasma);

        // A slope vanishes for equal charges in any cell, and so does what the size leaves in it.
        double Shared(int species) => allowance * Math.Min(1, 6 * Math.Sqrt(ions.Spread))
            + (matter.IsCrystal ? alloy.Leverage(species) * alloy.Allowance : 0);
        double u = point.U!.Value - matter.Shift(gamma, n) + rounding.Shift;
        return new(
            ions,
            new(state, gamma, u, double.Hypot(point.UErr!.Value, allowance), allowance),
            [
                .. point.Species!.DistinctBy(species => species.Z).Select((species, j) =>
                    (species.DfDlnz!.Value, double.Hypot(species.DfDlnzErr!.Value, Shared(j)), Shared(j))).Skip(1),
            ]);
    }
}
