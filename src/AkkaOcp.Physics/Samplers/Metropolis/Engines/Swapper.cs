using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>
/// Decides a batch of swaps, behind the guard. To all other ions a swap is a move of the charge z − z′ from the one
/// place to the other.
/// </summary>
internal sealed class Swapper(Cell cell, Guard guard)
{
    private readonly Referee _referee = new(cell);

    /// <summary>Prices each swap by a sum over all ions.</summary>
    public void Run(Batch batch, Crew crew) =>
        Run(batch, Referee.SinglePrecisionBand(cell.Strength, cell.Box), [], null, crew);

    /// <param name="batch">The swaps.</param>
    /// <param name="leastBand">The guard's, in kT.</param>
    /// <param name="frozen">For each swap, the change of Σzv between its two places as the batch began.</param>
    /// <param name="accepted">Gets two moves for each swap that is made.</param>
    /// <param name="crew">Threads that help.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Batch batch, double leastBand, double[] frozen, AcceptedMoves? accepted, Crew crew)
    {
        Configuration ions = cell.Ions;
        int audited = guard.Begin(batch, ions.Count, leastBand);
        for (int m = 0; m < batch.Count; m++)
        {
            var (ion, partner) = (batch.Moves[m].Ion, batch.Partners[m]);
            var (from, to) = (ions[ion], ions[partner]);
            double z = cell.Charges.Of(ion) - cell.Charges.Of(partner), scale = cell.ErrorScale(z);
            double change = accepted is null || accepted.Has(ion, partner)
                ? _referee.Swap(ion, partner, exact: false, crew)
                : cell.Coupling * z * (frozen[m] + accepted.Correction(0, accepted.Count, from, to));
            if (guard.Doubts(change, batch.Moves[m].Threshold, scale) || m == audited)
                change = guard.Observe(change, _referee.Swap(ion, partner, exact: true, crew), scale);
            if (!batch.Decide(m, change))
                continue;
            (ions[ion], ions[partner]) = (to, from);
            accepted?.Add(ion, from, to);
            accepted?.Add(partner, to, from);
        }
    }
}
