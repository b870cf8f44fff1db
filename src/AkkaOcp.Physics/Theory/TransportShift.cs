using AkkaOcp.Physics.Chains;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// What a periodic cell and a finite window take from D and η, by the coupling to shear waves. Each wave adds
/// (2kT/3Nm) exp(−(η + D) k² t) to the velocity's correlation, and (7kT/15Nm) exp(−2η k² t) to that of the stress.
/// Units are a and 1/ω_p, with kT in ⟨m⟩ a² ω_p². The benchmark "transport-size" sets all this against four sizes.
/// </summary>
internal static class TransportShift
{
    /// <summary>The share of a shift or a tail that this theory may be off by.</summary>
    public const double DoubtOfDiffusion = 0.04, DoubtOfViscosity = 0.15;

    private const double ToIons = 2 / 3.0, ToStress = 7 / 15.0;

    /// <summary>
    /// D(∞) − D(N). For D ≪ η it is the law of Dünweg and Kremer (1993), and of Yeh and Hummer (2004).
    /// </summary>
    public static double OfDiffusion(double temperature, double viscosity, double diffusion, Box box) =>
        ToIons * OfMissingWaves(temperature, viscosity + diffusion, box);

    /// <summary>η(∞) − η(N). It counts only where D is about as large as η.</summary>
    public static double OfViscosity(double temperature, double viscosity, Box box) =>
        ToStress * OfMissingWaves(temperature, 2 * viscosity, box);

    /// <summary>What the cell's own waves still add to D after a window from half this time to all of it.</summary>
    public static double TailOfDiffusion(
        double temperature, double viscosity, double diffusion, Box box, double time) =>
        ToIons * OfTail(temperature, viscosity + diffusion, box, time);

    /// <summary>The same of η.</summary>
    public static double TailOfViscosity(double temperature, double viscosity, Box box, double time) =>
        ToStress * OfTail(temperature, 2 * viscosity, box, time);

    /// <summary>
    /// The share of η and D that a cell may be off by besides. It falls as 1/N, as the effects of the fixed momentum
    /// and energy do.
    /// </summary>
    public static double Allowance(ChainSettings settings) => (2 + settings.Strength / 400) / settings.N;

    /// <summary>The share of η's limit that the size and its shift leave in doubt, by a published η.</summary>
    public static double TypicalDoubt(ChainSettings settings)
    {
        double viscosity = PublishedTransport.BasteaViscosity(settings.Strength);
        double shift = OfViscosity(1 / (3 * settings.Strength), viscosity, new Box(settings.N));
        return double.Hypot(Allowance(settings), DoubtOfViscosity * shift / viscosity);
    }

    // ∫ less Σ of kT/(Nm spread k²) over k ≠ 0.
    private static double OfMissingWaves(double temperature, double spread, Box box) =>
        2.837297 * temperature / (3 * spread * box.Side);

    private static double OfTail(double temperature, double spread, Box box, double time)
    {
        double rate = Math.Max(1e-6, spread) * Math.Pow(2 * Math.PI / box.Side, 2), sum = 0;
        int reach = (int)Math.Min(40, 1 + Math.Sqrt(30 / (rate * time)));
        IEnumerable<int> steps = Enumerable.Range(-reach, 2 * reach + 1);
        foreach (int square in from a in steps from b in steps from c in steps select a * a + b * b + c * c)
        {
            double own = rate * square;
            sum += square == 0 ? 0 : (Math.Exp(-own * time / 2) - Math.Exp(-own * time)) / (own * own * time / 2);
        }
        return temperature / box.N * sum;
    }
}
