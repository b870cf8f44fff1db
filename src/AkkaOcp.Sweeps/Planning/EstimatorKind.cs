namespace AkkaOcp.Sweeps.Planning;

/// <summary>How u is taken from a chain. It changes no move.</summary>
internal enum EstimatorKind
{
    /// <summary>The mean over all moves. A hybrid chain has its kinetic control variate even so.</summary>
    Plain,

    /// <summary>Less the control variates, which are measured for it.</summary>
    Reduced,

    /// <summary>The cheaper for the point. A stored plan has one of the others.</summary>
    Auto,
}
