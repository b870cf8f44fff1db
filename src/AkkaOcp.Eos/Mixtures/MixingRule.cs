namespace AkkaOcp.Physics.Theory;

/// <summary>Where a free energy of mixing comes from.</summary>
public enum MixingRule
{
    /// <summary>This project's chains.</summary>
    Fitted,

    /// <summary>For a crystal: linear mixing, with the correction of Ogata and others (1993).</summary>
    Ogata,

    /// <summary>
    /// Linear mixing, with the correction of Potekhin and others (2009) for a fluid, and of Potekhin and Chabrier
    /// (2013) for a crystal.
    /// </summary>
    Potekhin,
}
