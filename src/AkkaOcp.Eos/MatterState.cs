namespace AkkaOcp.Physics;

/// <summary>A state of the plasma.</summary>
public enum MatterState
{
    /// <summary>The fluid, which is the stable state up to melting, at Γ = 173.8.</summary>
    Fluid,

    /// <summary>The body-centred cubic crystal, which is the stable state beyond.</summary>
    Bcc,

    /// <summary>The face-centred cubic crystal, which is stable only under screening.</summary>
    Fcc,
}
