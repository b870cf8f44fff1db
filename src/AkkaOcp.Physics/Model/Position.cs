namespace AkkaOcp.Physics;

/// <summary>A point of the periodic cube, in units of L/2³². Wrapping subtraction gives the minimum image.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Z">The third coordinate.</param>
public readonly record struct Position(uint X, uint Y, uint Z)
{
    /// <summary>The box side in fixed-point units, 2³².</summary>
    internal const double Side = 4294967296.0;

    /// <summary>
    /// The nearest point to the given fractions of the box side. Any finite value wraps into the box.
    /// </summary>
    public static Position FromFractions(double x, double y, double z) => new(Wrap(x), Wrap(y), Wrap(z));

    /// <summary>The coordinates as fractions of the box side, in [0, 1).</summary>
    public (double X, double Y, double Z) ToFractions() => (X / Side, Y / Side, Z / Side);

    internal Position Shifted(Position by) => new(X + by.X, Y + by.Y, Z + by.Z);

    internal Position Minus(Position other) => new(X - other.X, Y - other.Y, Z - other.Z);

    private static uint Wrap(double fraction) => (uint)(long)Math.Round((fraction - Math.Floor(fraction)) * Side);
}
