namespace AkkaOcp.Physics.Fields;

/// <summary>The orders of a mesh's approximations. They are types, so that the loops over them are unrolled.</summary>
internal interface IMeshGrade
{
    /// <summary>Mesh points that an ion touches along each axis: 6 or 8.</summary>
    static abstract int WindowPoints { get; }

    /// <summary>The degree of the polynomial in <see cref="CoulombSplit"/>: 6 or 10.</summary>
    static abstract int SplitDegree { get; }

    /// <summary>
    /// Whether each wave of the mesh gets its exact energy, for the least error in the mean. Otherwise the rms error is
    /// least.
    /// </summary>
    static virtual bool KeepsEachWave => false;
}

/// <summary>For ΔU behind the guard.</summary>
internal readonly struct MoveGrade : IMeshGrade
{
    public static int WindowPoints => 6;

    public static int SplitDegree => 6;
}

/// <summary>For the total energy.</summary>
internal readonly struct EnergyGrade : IMeshGrade
{
    public static int WindowPoints => 8;

    public static int SplitDegree => 10;
}

/// <summary>For the dynamics of a fluid, where the errors of single ions average out.</summary>
internal readonly struct ForceGrade : IMeshGrade
{
    public static int WindowPoints => 6;

    public static int SplitDegree => 10;

    public static bool KeepsEachWave => true;
}

/// <summary>For the dynamics of a crystal, and for the forces of one configuration.</summary>
internal readonly struct FineForceGrade : IMeshGrade
{
    public static int WindowPoints => 8;

    public static int SplitDegree => 10;

    public static bool KeepsEachWave => true;
}
