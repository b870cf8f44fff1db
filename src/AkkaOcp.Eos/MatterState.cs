namespace AkkaOcp.Physics;

/// <summary>A state of the plasma.</summary>
public enum MatterState
{
    /// <summary>The fluid, which is the stable state up to Γ = 175.</summary>
    Fluid,

    /// <summary>The body-centred cubic crystal, which is the stable state beyond.</summary>
    Bcc,

    /// <summary>The face-centred cubic crystal, which is never the stable state.</summary>
    Fcc,
}
