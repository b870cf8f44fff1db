using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The swaps and the short-range order of a mixed crystal, and what they mean for its errors.</summary>
internal static class AlloyAnalysis
{
    /// <summary>With fewer exchanges for each ion, the errors rest on a model of the arrangement's noise.</summary>
    private const double FewestExchanges = 5;

    /// <summary>
    /// A solid solution has a smaller |α|. In bcc the order of caesium chloride sets in at about this.
    /// </summary>
    private const double MostOrder = 0.25;

    /// <summary>
    /// The arrangement's noise that a chain's own scatter may miss, since it is slow and hides under that of the
    /// phonons. Null for a chain that is no mixed crystal.
    /// </summary>
    public static double? HiddenError(ChainSettings settings, ChainRecord chain)
    {
        if (ShortRangeOrder.LatticeOf(settings) is null)
            return null;
        double exchanges = 2 * Swaps(chain.MeasuredBlocks()).Made / settings.N;
        double before = 2 * Swaps(chain.AllBlocks().Where(block => block.IsWarmup)).Made / settings.N;
        return new Alloy(settings.Gamma, settings.N, settings.Plasma).Error(exchanges, before)
            / Math.Sqrt(1 + exchanges / 100);
    }

    /// <summary>Whether it has turned into a compound, or into two crystals.</summary>
    public static bool IsOrdered(PointResult point) =>
        point.N >= 100 && point.ShortRangeOrder?.Any(alpha => Math.Abs(alpha) > MostOrder) is true;

    public static PointResult Add(PointResult point, PointPlan plan, IReadOnlyList<Replica> replicas)
    {
        var (tried, made) = Swaps(replicas.SelectMany(replica => replica.Record.MeasuredBlocks()));
        if (tried == 0)
            return point;
        point = point with { SwapAcceptance = made / tried, SwapsPerIon = 2 * made / point.N };
        if (point.StateFound is FoundState.Fluid or FoundState.Mixed or FoundState.Other)
            return point;

        TallyMean[] shells = [.. Enumerable.Range(1, 2)
            .Select(shell => TallyMean.Of(replicas, Observable.Neighbours, sums => sums[shell] / sums[0]))
            .OfType<TallyMean>()];
        if (shells.Length > 0)
        {
            // A shell has 3N pairs or more, each of which is unlike by chance. A long run shows its own noise.
            double samples = replicas.Count + point.SwapsPerIon.Value / Alloy.ExchangesPerSample;
            double least = 1 / Math.Sqrt(3 * point.N * samples * (1 + samples / 50));
            point = point with
            {
                ShortRangeOrder = [.. shells.Select(shell => shell.Value)],
                ShortRangeOrderErr = [.. shells.Select(shell => Math.Max(shell.Error ?? 0, least))],
            };
        }

        return point with { Warnings = [.. point.Warnings, .. Warnings(point, plan)] };
    }

    private static IEnumerable<string> Warnings(PointResult point, PointPlan plan)
    {
        if (point.SwapsPerIon < FewestExchanges && point.Complete)
        {
            yield return $"The species hardly move: an ion has changed its place {Rounded(point.SwapsPerIon, 2)} "
                + "times. u_err allows for the arrangement that they are left in. "
                + (point.Sampler == SamplerKind.Metropolis ? "Use --sampler hybrid."
                    : point.Engine == EngineKind.Direct && plan.Settings.N > 50 ? "Use --engine mesh."
                    : "Run more moves, in a smaller cell.");
        }

        if (IsOrdered(point) && point.ShortRangeOrder is [var first, var second])
        {
            yield return (first > 0 && second > 0 ? "The species separate" : "The species have ordered")
                + $": α₁ = {Rounded(first, 2)} and α₂ = {Rounded(second, 2)}. u is not that of a solid solution, and "
                + "may depend on N. It stays out of the free energy of mixing.";
        }
    }

    private static (double Tried, double Made) Swaps(IEnumerable<Block> blocks) => blocks
        .SelectMany(block => block.TalliesOf(Observable.SwapsName))
        .Aggregate((Tried: 0.0, Made: 0.0), (sum, tally) => (sum.Tried + tally.Sums[0], sum.Made + tally.Sums[1]));
}
