namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>
/// Prices and decides the moves of one configuration, which it changes in place. Every engine makes the decisions of
/// <see cref="PlainEngine"/>. Between batches, all that it holds follows from the positions and the guard.
/// </summary>
internal interface IEngine
{
    /// <summary>The most moves that it takes at once.</summary>
    int BatchMoves { get; }

    /// <summary>Decides the moves in order, and makes those that are accepted.</summary>
    void Run(Batch batch, Crew crew);

    /// <summary>u/Γ of the configuration, from scratch.</summary>
    double Energy(Crew crew, CancellationToken stop);
}
