using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The shares of a cell's ions that are in each crystal, as the mean of the samples in one bin.</summary>
/// <param name="Moves">The chain's moves before that bin, those of the warm-up included.</param>
/// <param name="IsWarmup">Whether the bin is discarded.</param>
/// <param name="Bcc">The share in bcc.</param>
/// <param name="Fcc">The share in fcc.</param>
/// <param name="Other">The share in other crystals.</param>
internal readonly record struct OrderSample(long Moves, bool IsWarmup, double Bcc, double Fcc, double Other);

/// <summary>Tells from the bond order which state the chains of a point were in.</summary>
internal static class StateAnalysis
{
    private const int Stretches = 16;

    /// <summary>A lattice start melts at once below this, and nobody expects otherwise.</summary>
    private const double LeastGammaToTell = 50;

    public static IEnumerable<OrderSample> Samples(ChainRecord chain)
    {
        long moves = 0;
        foreach (Block block in chain.AllBlocks())
        {
            long[] starts = [.. block.Bins.Select(bin => (moves += bin.Moves) - bin.Moves)];
            foreach (var (_, part, sums) in block.TalliesOf(Observable.BondOrder.Name))
            {
                var order = new OrderSums(sums);
                yield return new(starts[part], block.IsWarmup, order.Bcc, order.Fcc, order.Other);
            }
        }
    }

    /// <summary>The state during the measured moves, or null while it is not known.</summary>
    public static FoundState? Of(PointPlan plan, IReadOnlyList<Replica> replicas) =>
        BondOrder.Watches(plan.Settings) ? Together(replicas.Select(replica => Of(replica.Record)).OfType<FoundState>())
        : plan.Settings.MayFreeze || replicas.All(replica => replica.Summary.Moves == 0) ? null
        : FoundState.Fluid;

    /// <summary>Whether a point belongs in its limit, which without a state is the fluid's.</summary>
    public static bool IsAsAsked(MatterState? asked, FoundState? found) =>
        found is null || (int)(asked ?? MatterState.Fluid) == (int)found;

    /// <summary>
    /// Null also where it is not known: for a mixture, and near the guessed melting of a screened plasma.
    /// </summary>
    public static Metastability? MetastabilityOf(PointKey point, FoundState? found)
    {
        double ratio = point.Gamma / MeltingPoint.Near(point.Plasma.Kappa);
        double doubt = Math.Min(0.2, 0.05 * point.Plasma.Kappa);
        return found switch
        {
            _ when point.Plasma.IsMixed => null,
            FoundState.Fluid when ratio > 1 + doubt => Metastability.Supercooled,
            FoundState.Bcc or FoundState.Fcc when ratio < 1 - doubt => Metastability.Superheated,
            _ => null,
        };
    }

    /// <summary>
    /// Whether a cell that starts as a fluid is so cold that it stays in whichever minimum it first falls into.
    /// </summary>
    public static bool IsQuenched(ChainSettings settings) => Matter.StateOf(settings.Origin) == MatterState.Fluid
        && settings.Gamma > MeltingPoint.Most * MeltingPoint.Near(settings.Kappa);

    /// <summary>What to say of a point that is not in the state in which it began, or null.</summary>
    public static string? Warning(ChainSettings settings, FoundState? found)
    {
        MatterState? began = settings.State ?? Matter.StateOf(settings.Start);
        if (found is not { } state || (began is null ? state != FoundState.Mixed : IsAsAsked(began, found))
            || (settings.State is null && settings.Gamma * settings.Plasma.Stiffness < LeastGammaToTell
                && state == FoundState.Fluid))
        {
            return null;
        }

        string leftOut = settings.State is { } asked ? $", and stays out of the {Notation.Name(asked)} limit" : "";
        return state switch
        {
            FoundState.Mixed => "The cell melted or froze on the way, or holds both states, so u is that of neither "
                + "and stays out of the limit. A larger N, or a Γ further from melting, keeps its state longer.",
            FoundState.Fluid => $"The {Notation.Name(began!.Value)} crystal has melted, so u is the fluid's{leftOut}. "
                + "A crystal lasts only above Γ ≈ "
                + $"{Notation.Rounded(Matter.Of(settings.Plasma, began).Range.Least, 2)}.",
            FoundState.Other => $"The cell has become a crystal that is neither bcc nor fcc{leftOut}.",
            _ when began == MatterState.Fluid => $"The fluid has frozen to {Notation.Name(state)}, so u is a "
                + $"crystal's{leftOut}. A larger N or a smaller Γ stays fluid longer.",
            _ => $"The crystal has turned into {Notation.Name(state)}{leftOut}.",
        };
    }

    // A single sample is noisy, so they are taken in stretches. The last also stands alone, for a change at the end.
    private static FoundState? Of(ChainRecord chain)
    {
        OrderSample[] measured = [.. Samples(chain).Where(sample => !sample.IsWarmup)];
        FoundState? state = Together(SampledBin.Cut(measured, Math.Min(Stretches, measured.Length))
            .Select(run => Classify(run.Average(x => x.Bcc), run.Average(x => x.Fcc), run.Average(x => x.Other))));
        return measured is [.., var last] && (last.Bcc + last.Fcc + last.Other < 0.5) != (state == FoundState.Fluid)
            ? FoundState.Mixed
            : state;
    }

    private static FoundState Classify(double bcc, double fcc, double other) =>
        bcc + fcc + other < 0.2 ? FoundState.Fluid
        : bcc > 0.7 ? FoundState.Bcc
        : fcc > 0.7 ? FoundState.Fcc
        : fcc + other > 0.7 ? FoundState.Other
        : FoundState.Mixed;

    private static FoundState? Together(IEnumerable<FoundState> states) => states.Distinct().ToArray() switch
    {
        [] => null,
        [var only] => only,
        _ => FoundState.Mixed,
    };
}
