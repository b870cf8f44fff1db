using AkkaOcp.Physics.Samplers;

namespace AkkaOcp.Physics.Chains;

/// <summary>All that steers a chain but its settings and positions, between two legs.</summary>
internal sealed record ChainState
{
    public required EngineKind Engine { get; init; }

    /// <summary>The sampler of the warm-up and of all after it. The start is always made by Metropolis moves.</summary>
    public required SamplerKind Method { get; init; }

    public required ChainPhase Phase { get; set; }

    /// <summary>The tiling level: 0 is the chain's own cell.</summary>
    public required int Level { get; set; }

    /// <summary>Moves made in this phase and level: the index of the next random move.</summary>
    public long Move { get; set; }

    /// <summary>The length of the warm-up, once it is over.</summary>
    public long WarmupMoves { get; set; }

    public required Warmup Warmup { get; set; }

    public required SamplerState Sampler { get; set; }

    public Binning Binning { get; set; } = new();

    public ChainState Copy() => this with
    {
        Warmup = Warmup with { },
        Sampler = Sampler.Copy(),
        Binning = Binning.Copy(),
    };
}

/// <summary>
/// A chain at one moment, from which <see cref="Chain.Resume(ChainSettings, ChainCheckpoint)"/> goes on.
/// </summary>
public sealed class ChainCheckpoint
{
    internal ChainCheckpoint(Configuration ions, ChainState state, IReadOnlyList<(int Ion, Position Position)> undo) =>
        (Ions, State, Undo) = (ions, state, undo);

    /// <summary>The latest positions. While a chain is tiling, they are those of a smaller cell.</summary>
    public Configuration Ions { get; }

    /// <summary>The state after the last whole leg.</summary>
    internal ChainState State { get; }

    /// <summary>
    /// If the chain ended in mid-leg: where that leg's ions stood before it. A longer run redoes the leg whole,
    /// and so gets the same bits as one that never stopped.
    /// </summary>
    internal IReadOnlyList<(int Ion, Position Position)> Undo { get; }
}
