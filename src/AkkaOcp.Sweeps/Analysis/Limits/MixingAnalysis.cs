using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>How far the limits of an unscreened mixture are from the linear mixing rule.</summary>
internal static class MixingAnalysis
{
    /// <summary>The integral must start by this Γ, and ends at a larger ratio between neighbours than this.</summary>
    private const double LatestStart = 0.3, WidestRatio = 4;

    /// <summary>The limit with its energy of mixing, if it has one.</summary>
    public static LimitResult WithEnergy(LimitResult limit)
    {
        if (limit is not { U: { } u, UErr: { } error, Kappa: 0, Plasma: { IsMixed: true, Mixture: { } mixture } }
            || limit.Series.Matter.IsCrystal)
        {
            return limit;
        }
        FreeEnergyFit fluid = Eos.Shipped.FitOf(MatterState.Fluid)!;
        var linear = new Thermodynamics(
            limit.Gamma, 0, fluid.State, Mixing.Linear(Blend.Of(mixture), limit.Gamma, fluid));
        double strongest = mixture.GammaOf(mixture.Species[^1].Z, limit.Gamma);
        var published = Mixing.Published(mixture, limit.Gamma);
        return limit with
        {
            UMixing = u - linear.U,
            UMixingErr = double.Hypot(error, linear.UErr),
            UMixingPublished = published.U,
            FMixingPublished = published.F,
            Warnings = strongest <= fluid.Limits[^1].Gamma ? limit.Warnings :
            [
                .. limit.Warnings,
                $"Alone, the largest charge would have Γ = {Notation.Rounded(strongest, 3)}, beyond the fit of the "
                    + "fluid. So u_mixing is extrapolated.",
            ],
        };
    }

    /// <summary>
    /// The limits, with the free energy of mixing wherever those to quote reach back to weak coupling.
    /// </summary>
    public static IReadOnlyList<LimitResult> WithFreeEnergies(IReadOnlyList<LimitResult> limits)
    {
        var integrated = limits.Where(limit => limit is { Quote: true, UMixing: not null })
            .GroupBy(limit => (limit.Plasma, limit.State)).SelectMany(series => Integrate([.. series]))
            .ToDictionary(limit => limit.Series);
        return [.. limits.Select(limit => limit.Quote ? integrated.GetValueOrDefault(limit.Series, limit) : limit)];
    }

    // The published fit is integrated exactly, and the small difference from it by trapezoids in ln Γ. The errors share
    // that of the one-component fit, so they are added. Each trapezoid is allowed a sixth of its rise times its width.
    private static IEnumerable<LimitResult> Integrate(LimitResult[] rising)
    {
        if (rising[0].Gamma > LatestStart)
            yield break;

        // Both have Debye and Hückel's limit, so their difference starts as Γ^(3/2) at the slowest.
        double sum = Surplus(rising[0]) / 3, error = (Math.Abs(Surplus(rising[0])) + rising[0].UMixingErr!.Value) / 3;
        for (int i = 0; i < rising.Length; i++)
        {
            if (i > 0)
            {
                var (low, high, width) = (rising[i - 1], rising[i], Math.Log(rising[i].Gamma / rising[i - 1].Gamma));
                if (width > Math.Log(WidestRatio))
                    yield break;
                sum += width * (Surplus(low) + Surplus(high)) / 2;
                error += width
                    * (Math.Abs(Surplus(high) - Surplus(low)) / 6 + (low.UMixingErr + high.UMixingErr)!.Value / 2);
            }

            yield return rising[i] with { FMixing = rising[i].FMixingPublished + sum, FMixingErr = error };
        }

        static double Surplus(LimitResult limit) => (limit.UMixing - limit.UMixingPublished)!.Value;
    }
}
