namespace AkkaOcp.Physics.Fields;

/// <summary>A symmetric tensor, of which only the traceless part counts: Σ m v v, or a virial Σ r F.</summary>
internal readonly record struct Stress(double XX, double YY, double ZZ, double XY, double XZ, double YZ)
{
    public const int Shears = 5;

    /// <summary>One of the five traceless parts, which in a fluid are independent and alike.</summary>
    public double this[int shear] => shear switch
    {
        0 => XY,
        1 => XZ,
        2 => YZ,
        3 => (XX - YY) / 2,
        _ => (XX + YY - 2 * ZZ) / Math.Sqrt(12),
    };

    public static Stress operator +(Stress a, Stress b) =>
        new(a.XX + b.XX, a.YY + b.YY, a.ZZ + b.ZZ, a.XY + b.XY, a.XZ + b.XZ, a.YZ + b.YZ);

    public static Stress operator *(double by, Stress a) =>
        new(by * a.XX, by * a.YY, by * a.ZZ, by * a.XY, by * a.XZ, by * a.YZ);

    public static Stress Sum(ReadOnlySpan<Stress> parts)
    {
        Stress sum = default;
        foreach (Stress part in parts)
            sum += part;
        return sum;
    }
}
