namespace AkkaOcp.Physics;

/// <summary>The periodic cube that holds N ions. Lengths are in ion-sphere radii a.</summary>
/// <param name="N">The number of ions.</param>
public readonly record struct Box(int N)
{
    /// <summary>r_m/L = (3/4π)^(1/3). It exceeds 1/2, so a pair can interact through two images.</summary>
    internal const double ReachPerSide = 0.6203504908994001;

    /// <summary>L = (4πN/3)^(1/3).</summary>
    public double Side => Reach / ReachPerSide;

    /// <summary>r_m = N^(1/3), the radius of the sphere with the cube's volume.</summary>
    public double Reach => Math.Cbrt(N);
}
