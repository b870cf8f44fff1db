using AkkaOcp.Physics.Fields;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>The field of the ions as they stood at the start of a batch. Engines differ in this alone.</summary>
internal interface IFrozenField
{
    /// <summary>The batch length that balances the cost of freezing the field against that of correcting it.</summary>
    int BatchMoves { get; }

    /// <summary>
    /// Whether <see cref="Referee.Fast"/> is much more accurate than this field, and so worth asking first.
    /// </summary>
    bool IsCoarse { get; }

    /// <summary>
    /// The distance in L beyond which moves of this step, in L/2³², count as <see cref="Dipoles"/>. Null if at none.
    /// </summary>
    double? DipoleReach(uint step) => null;

    /// <summary>
    /// Freezes the field, and gives each move's starting point and its change of Σv against all other ions, in 1/L.
    /// Returns the guard's least band for these values, in kT.
    /// </summary>
    double Evaluate(Batch batch, Position[] homes, double[] changes, Crew crew);

    /// <summary>
    /// The change of Σv for an ion that has left <paramref name="home"/>, or null if only a full sum tells.
    /// </summary>
    double? Reevaluate(int ion, Position home, Position from, Position to);

    /// <summary>
    /// As <see cref="Evaluate"/>, from each swap's one ion to the other and without either. Null if only full sums
    /// tell.
    /// </summary>
    double? EvaluateSwaps(Batch batch, double[] changes, Crew crew) => null;

    /// <summary>Takes in the batch's accepted moves.</summary>
    void Commit(AcceptedMoves accepted, Crew crew);

    /// <summary>u/Γ of the configuration, from scratch.</summary>
    double Energy(Crew crew, CancellationToken stop);
}
