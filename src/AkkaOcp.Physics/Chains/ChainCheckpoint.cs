using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers;

namespace AkkaOcp.Physics.Chains;

/// <summary>All that steers a chain but its settings, recipe and positions, between two legs.</summary>
internal sealed record ChainCursor
{
    public required ChainPhase Phase { get; set; }

    /// <summary>The tiling level: 0 is the chain's own cell.</summary>
    public required int Level { get; set; }

    /// <summary>Moves made in this phase and level: the index of the next random move.</summary>
    public long Move { get; set; }

    /// <summary>The length of the warm-up, once it is over.</summary>
    public long WarmupMoves { get; set; }

    public required Warmup Warmup { get; set; }

    public required SamplerMemory Sampler { get; set; }

    /// <summary>What the pilot has learnt, once it has run.</summary>
    public Lesson? Lesson { get; set; }

    public Binning Binning { get; set; } = new();

    /// <summary>Whether Metropolis moves make the start: the smaller cells, or a hybrid chain's lead-in.</summary>
    public bool IsStarting => Phase == ChainPhase.Tiling;

    public ChainCursor Copy() => this with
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
    internal ChainCheckpoint(
        Configuration ions, ChainCursor cursor, IReadOnlyList<(int Ion, Position Position)> undo) =>
        (Ions, Cursor, Undo) = (ions, cursor, undo);

    /// <summary>The latest positions. While a chain is tiling, they are those of a smaller cell.</summary>
    public Configuration Ions { get; }

    /// <summary>Whose checkpoint it is. A stored one leaves that to its journal.</summary>
    internal (ChainSettings Settings, Recipe Recipe)? Owner { get; init; }

    /// <summary>Where the chain stood after the last whole leg.</summary>
    internal ChainCursor Cursor { get; }

    /// <summary>
    /// If the chain ended in mid-leg: where that leg's ions stood before it. A longer run redoes the leg whole,
    /// and so gets the same bits as one that never stopped.
    /// </summary>
    internal IReadOnlyList<(int Ion, Position Position)> Undo { get; }
}
