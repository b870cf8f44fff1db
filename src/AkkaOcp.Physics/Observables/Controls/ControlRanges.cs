namespace AkkaOcp.Physics.Observables;

/// <summary>
/// How far the control variates reach. Stored sums depend on it, so other values need another name for the tally.
/// </summary>
internal static class ControlRanges
{
    /// <summary>In a: longer where screening is weak, and short of where the AAEP's second image begins.</summary>
    public static double Cutoff(double gamma, Box box) =>
        Math.Min(Math.Clamp(3.7 * Math.Pow(gamma, -0.22), 3.2, 6), 0.379 * box.Side);

    /// <summary>The longest k, in 2π/L: k = 1.3/a, and about 1000 waves at most. Strong coupling needs none.</summary>
    public static double WaveRadius(double gamma, Box box, bool isSmooth) =>
        gamma < (isSmooth ? 1 : 5) ? Math.Min(8, 1.3 * box.Side / (2 * Math.PI)) : 0;
}
