using AkkaOcp.Physics;

namespace AkkaOcp.Sweeps.Results;

/// <summary>How far a point has come: as far as the least advanced of its started chains.</summary>
public enum PointPhase
{
    /// <summary>No chain has begun.</summary>
    Waiting,

    /// <summary>Metropolis moves are making the start.</summary>
    Tiling,

    /// <summary>Moves are being discarded.</summary>
    Warmup,

    /// <summary>Moves are being measured.</summary>
    Measuring,

    /// <summary>Every chain is finished.</summary>
    Complete,

    /// <summary>A chain was given up.</summary>
    Failed,
}

/// <summary>
/// The state that the bond order shows. The first three are numbered as in <see cref="MatterState"/>.
/// </summary>
public enum FoundState
{
    /// <summary>The fluid.</summary>
    Fluid,

    /// <summary>The body-centred cubic crystal.</summary>
    Bcc,

    /// <summary>The face-centred cubic crystal.</summary>
    Fcc,

    /// <summary>Partly crystal, or not the same throughout.</summary>
    Mixed,

    /// <summary>Another crystal: hcp, or close-packed layers in no regular order.</summary>
    Other,
}

/// <summary>A state on the wrong side of melting.</summary>
public enum Metastability
{
    /// <summary>A fluid above the melting Γ.</summary>
    Supercooled,

    /// <summary>A crystal below it.</summary>
    Superheated,
}
