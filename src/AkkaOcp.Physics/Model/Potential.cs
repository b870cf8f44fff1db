namespace AkkaOcp.Physics;

/// <summary>How the periodic Coulomb interaction is summed.</summary>
public enum Potential
{
    /// <summary>The angular-averaged Ewald potential, which ends at r_m = N^(1/3).</summary>
    Aaep,

    /// <summary>The full Ewald potential.</summary>
    Ewald,
}
