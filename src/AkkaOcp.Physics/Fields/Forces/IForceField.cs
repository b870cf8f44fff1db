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

    /// <summary>Sets the forces of ions that have moved only a little since the last energy.</summary>
    /// <param name="near">Whether the near pairs are wanted. Without a mesh, all pairs are.</param>
    /// <param name="smooth">Whether the mesh's part is.</param>
    /// <param name="crew">Threads that help.</param>
    /// <param name="stop">Abandons the sums.</param>
    void Forces(bool near, bool smooth, Crew crew, CancellationToken stop);
}

/// <summary>A force field that gives the shear stress too.</summary>
internal interface IStressField : IForceField
{
    /// <summary>As <see cref="IForceField.ForcesAndEnergy"/>, but it returns the virial over Γ.</summary>
    Stress ForcesAndStress(Crew crew, CancellationToken stop);
}

/// <summary>What a sum of the forces gives besides.</summary>
internal enum Besides
{
    Nothing,
    Energy,
    Stress,
}
