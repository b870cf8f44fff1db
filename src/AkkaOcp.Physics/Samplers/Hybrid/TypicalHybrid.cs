using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>Rough fits to how the hybrid chain behaves, for first guesses and for planning.</summary>
internal static class TypicalHybrid
{
    /// <summary>
    /// With longer steps, the states would alias the oscillation of U into its mean. In a fluid that begins sooner.
    /// </summary>
    public static double LongestStep(Scheme scheme) => scheme == Scheme.FiveMeshes ? 2.8 : 2.5;

    /// <summary>
    /// ω_p dt as the warm-up tunes it: 0.28, 1.4 and 2.8 at Γ = 1, 10 and 100 for N = 500. Close collisions limit it.
    /// The scatter of H grows as √N, and as about the sixth power of the step.
    /// </summary>
    public static double Step(ChainSettings settings, Scheme scheme = default)
    {
        // In a mixture the closest collisions are those of the least charges.
        double gamma = settings.Strength, least = settings.Plasma.Charges(settings.N)[0];
        double evenness = scheme == Scheme.FiveMeshes ? 1 : 0.96 + 2 / (gamma + 2);
        return evenness * Math.Pow(Math.Max(settings.N, 100) / 500.0, -0.085)
            / Math.Max(Shortness(gamma), least * Shortness(gamma * least * least));

        static double Shortness(double gamma) => 0.29 + 3.3 * Math.Pow(gamma, -0.85);
    }
}
