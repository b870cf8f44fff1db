using AkkaOcp.Physics.Chains;

namespace AkkaOcp.Physics.Theory;

/// <summary>What a periodic cell does to diffusion and viscosity. Lengths are in a, and times in 1/ω_p.</summary>
internal static class TransportShift
{
    /// <summary>
    /// D(∞) − D(N) = 2.837297 kT/(6π η L), of Dünweg and Kremer (1993) and Yeh and Hummer (2004): the flow that an ion
    /// stirs up meets its images.
    /// </summary>
    /// <param name="temperature">kT in m a² ω_p².</param>
    /// <param name="viscosity">η in m n a² ω_p.</param>
    /// <param name="box">The cell.</param>
    public static double OfDiffusion(double temperature, double viscosity, Box box) =>
        2.837297 * 2 * temperature / (9 * viscosity * box.Side);

    /// <summary>
    /// The share of η, and of the corrected D, that a cell may still be off by. The benchmark "transport-size" sets it
    /// against four sizes and more. It falls as 1/N, as the effects of the fixed momentum and energy do.
    /// </summary>
    public static double Allowance(ChainSettings settings) => (1.5 + settings.Strength / 200) / settings.N;

    /// <summary>
    /// What the cell's shear waves still add to the slope of the mean square displacement, after a window from half
    /// this time to all of it. Each adds (2kT/3Nm) exp(−(η + D) k² t) to the velocity's correlation.
    /// </summary>
    public static double OfTail(double temperature, double spread, Box box, double time)
    {
        double rate = spread * Math.Pow(2 * Math.PI / box.Side, 2), sum = 0;
        int reach = (int)Math.Min(40, 1 + Math.Sqrt(30 / (rate * time)));
        IEnumerable<int> steps = Enumerable.Range(-reach, 2 * reach + 1);
        foreach (int square in from a in steps from b in steps from c in steps select a * a + b * b + c * c)
        {
            double own = rate * square;
            sum += square == 0 ? 0 : (Math.Exp(-own * time / 2) - Math.Exp(-own * time)) / (own * own * time / 2);
        }

        return 2 * temperature / (3 * box.N) * sum;
    }
}
