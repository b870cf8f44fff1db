using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Samplers;
using AkkaOcp.Physics.Samplers.Hybrid;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// How the control variates are set up for the least cost, and what they then cost and gain: rough fits to chains of
/// 1000 ions. Stored sums depend on the cut-off and the waves, so other values need another name for the tally.
/// </summary>
internal static class TypicalControls
{
    /// <summary>In a: longer where screening is weak, and short of where the AAEP's second image begins.</summary>
    public static double Cutoff(double gamma, Box box) =>
        Math.Min(Math.Clamp(3.7 * Math.Pow(gamma, -0.22), 3.2, 6), 0.379 * box.Side);

    /// <summary>The longest k, in 2π/L: k = 1.3/a, and about 1000 waves at most. Strong coupling needs none.</summary>
    public static double WaveRadius(double gamma, Box box, bool isSmooth) =>
        gamma < (isSmooth ? 1 : 5) ? Math.Min(8, 1.3 * box.Side / (2 * Math.PI)) : 0;

    /// <summary>Metropolis moves between samples. The best number goes as the cube root of a sample's cost.</summary>
    public static long Interval(ChainSettings settings)
    {
        double gamma = Math.Min(settings.Strength, 200), sweeps = Math.Min(0.6 + 0.2 * gamma, 2 + 0.09 * gamma);
        double cost = NanosecondsWithForces(settings) / (1e9 * ChainCost.SecondsPerMove(settings));
        return (long)Math.Max(128, Math.Round(4 * sweeps * Math.Cbrt(2 * cost)) * settings.N / 4);
    }

    /// <summary>What measuring adds to a move.</summary>
    public static double SecondsPerMove(ChainSettings settings) => 1e-9 * (IsHybrid(settings)
        ? Nanoseconds(settings) / Dynamics.ForcesPerStep
        : NanosecondsWithForces(settings) * settings.N / Interval(settings));

    /// <summary>
    /// The factor by which u_err² falls in a long chain: 8000, 490, 24 and 2 at Γ = 0.1, 1, 10 and 100.
    /// </summary>
    public static double Gain(ChainSettings settings)
    {
        // A crystal is left with its anharmonic noise alone.
        double x = 175 / Math.Max(settings.Strength, 150);
        if (settings.IsCrystal)
            return (IsHybrid(settings) ? 1.4 + 4.8 * x * x : 11) / (0.3 * x + 1.8 * Math.Pow(x, 4));

        double weak = Interaction.Of(settings.Plasma).IsSmooth ? 0.02 : 0.3, gamma = settings.Strength;
        weak *= Math.Max(1, 1000.0 / settings.N);
        return IsHybrid(settings)
            ? 1 + 480 / (Math.Pow(gamma, 1.52) + weak)
            : 1.2 + 500 / (Math.Pow(gamma, 1.35) + weak);
    }

    /// <summary>A Metropolis chain needs a force field of its own.</summary>
    public static long Bytes(ChainSettings settings) =>
        (1 << 20) + 150L * settings.N + (IsHybrid(settings) ? 0 : Forces(settings).Bytes);

    public static ForceEngine Forces(ChainSettings settings) => new(settings with { Engine = EngineKind.Auto });

    private static bool IsHybrid(ChainSettings settings) => SamplingMethod.Of(settings).Kind == SamplerKind.Hybrid;

    // For each ion of a sample.
    private static double Nanoseconds(ChainSettings settings)
    {
        var (box, interaction) = (new Box(settings.N), Interaction.Of(settings.Plasma));
        bool counts = !interaction.IsSmooth && interaction.HasLaplacian(settings.Plasma.Charges(box.N));
        return 130 + Math.Pow(Cutoff(settings.Strength, box) + 2, 3) + (counts ? 0.04 * box.N : 0)
            + 0.23 * Math.Pow(WaveRadius(settings.Strength, box, interaction.IsSmooth), 3);
    }

    private static double NanosecondsWithForces(ChainSettings settings) =>
        Nanoseconds(settings) + 1.5 * Forces(settings).Nanoseconds;
}
