using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Samplers;

/// <summary>Builds the sampler of a chain's cell. It works on the chain's own cursor and ions, in place.</summary>
internal delegate ISampler SamplerBuilder(
    ChainSettings settings, Recipe recipe, ChainCursor cursor, Configuration ions);

/// <summary>
/// Moves the ions of one cell, a leg at a time. A leg is prepared, the observables read the ions, and then it is made
/// and recorded. Between legs, all that a sampler holds follows from the positions and its <see cref="SamplerMemory"/>.
/// </summary>
internal interface ISampler
{
    /// <summary>The moves of the prepared leg.</summary>
    long Moves { get; }

    /// <summary>If that leg was cut short to end the chain: where its ions stand before it. Otherwise null.</summary>
    (int Ion, Position Position)[]? Undo { get; }

    /// <summary>Whether <see cref="Check"/> must be called before the chain goes on, or ends.</summary>
    bool IsCheckDue { get; }

    /// <summary>
    /// Offers an observable. If the sampler takes it, it records that tally itself, from within its legs.
    /// </summary>
    bool Takes(Observable observable) => false;

    /// <summary>Holds what the sampler has summed up against the positions.</summary>
    void Check(Crew crew, CancellationToken stop);

    /// <summary>Works toward the next leg, and changes nothing that is saved.</summary>
    /// <param name="stream">The random numbers, which are looked up by move number.</param>
    /// <param name="room">Moves until the schedule's next event.</param>
    /// <param name="wanted">Moves until the length asked of the chain.</param>
    /// <param name="crew">Threads that help.</param>
    /// <param name="stop">Abandons the work with an <see cref="OperationCanceledException"/>.</param>
    /// <returns>Whether the leg is ready. If not, it needs more calls.</returns>
    bool Prepare(in RandomStream stream, long room, long wanted, Crew crew, CancellationToken stop);

    /// <summary>Moves the ions.</summary>
    void Make(Crew crew);

    /// <summary>Adds the leg's moves [start, end) to the open bin.</summary>
    void Record(long start, long end, Binning binning);
}
