using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// The forces on all ions at once, in single precision. A crew changes no bit of them, and nothing is allocated once
/// the buffers have grown to their size.
/// </summary>
internal interface IForceField
{
    MovingIons Ions { get; }

    /// <summary>Sets the forces, and returns U/Γ. It may put the ions into a new order.</summary>
    double ForcesAndEnergy(Crew crew, CancellationToken stop);

    /// <summary>
    /// In a mixture, straight after the energy: z φ of each ion in 1/a, its own images included. They add up to 2U/Γ.
    /// </summary>
    void Shares(double[] byIon, CancellationToken stop);

    /// <summary>Sets the forces of ions that have moved only a little since the last energy.</summary>
    /// <param name="near">Whether the near pairs are wanted. Without a mesh, all pairs are.</param>
    /// <param name="smooth">Whether the mesh's part is.</param>
    /// <param name="crew">Threads that help.</param>
    /// <param name="stop">Abandons the sums.</param>
    void Forces(bool near, bool smooth, Crew crew, CancellationToken stop);
}

/// <summary>A force field of neighbour lists, which gives the shear stress too, and can change its charges.</summary>
internal interface IMeshField : IForceField
{
    /// <summary>As <see cref="IForceField.ForcesAndEnergy"/>, but it returns the virial over Γ.</summary>
    Stress ForcesAndStress(Crew crew, CancellationToken stop);

    /// <summary>
    /// Gives a mixture's ions these charges, or with null their own. U is right only for the same Σz².
    /// </summary>
    void Recharge(float[]? byIon);
}

/// <summary>Lends the lists that its last sum of the energy has made, which name the slots of its ions.</summary>
internal interface IListedField<T>
    where T : unmanaged, IFloatLanes<T>
{
    ClusterPairs<T> Pairs { get; }
}

/// <summary>What a sum of the forces gives besides.</summary>
internal enum Besides
{
    Nothing,
    Energy,
    Stress,
}
