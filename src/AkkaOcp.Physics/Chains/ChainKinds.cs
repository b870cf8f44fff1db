namespace AkkaOcp.Physics.Chains;

/// <summary>How the ions are moved. Every sampler has the same averages.</summary>
public enum SamplerKind
{
    /// <summary>Trial moves of one ion at a time, as in the paper.</summary>
    Metropolis,

    /// <summary>Trajectories of all ions at once. A move is the force on one ion, evaluated once.</summary>
    Hybrid,

    /// <summary>
    /// The one that reaches a given error sooner, picked from the other settings alone.
    /// </summary>
    Auto,
}

/// <summary>How energies and forces are summed. In a Metropolis chain it changes the speed, not the moves.</summary>
public enum EngineKind
{
    /// <summary>The faster engine, picked from Γ, N and the potential alone.</summary>
    Auto,

    /// <summary>A vector sum over all ions: O(N) a move.</summary>
    Direct,

    /// <summary>Near ions from cell lists and the rest from a mesh: nearly O(1) a move.</summary>
    Mesh,
}

/// <summary>Where the ions stand before the warm-up.</summary>
public enum StartKind
{
    /// <summary>Tiled for a large cell, and random otherwise.</summary>
    Auto,

    /// <summary>Independent and uniform.</summary>
    Random,

    /// <summary>Copies of a smaller cell that was equilibrated first.</summary>
    Tiled,

    /// <summary>The body-centred cubic lattice: N = 2c³.</summary>
    Bcc,

    /// <summary>The face-centred cubic lattice: N = 4c³.</summary>
    Fcc,

    /// <summary>A configuration that the caller supplies.</summary>
    Given,
}

/// <summary>How u is taken from a chain. It changes no move.</summary>
public enum EstimatorKind
{
    /// <summary>The mean over all moves. A hybrid chain has its kinetic control variate even so.</summary>
    Plain,

    /// <summary>Less the control variates, which are measured for it.</summary>
    Reduced,

    /// <summary>The one that reaches a given error sooner.</summary>
    Auto,
}
