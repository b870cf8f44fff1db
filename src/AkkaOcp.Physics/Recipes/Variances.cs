using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Samplers.Hybrid;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Physics.Recipes;

/// <summary>Rough fits to the noise of long chains of 500 to 1000 ions. The sampler must be named.</summary>
internal static class Variances
{
    /// <summary>u_err² × moves. A hybrid chain has its kinetic control variate.</summary>
    public static double TimesMoves(ChainSettings settings, Scheme scheme)
    {
        double gamma = Math.Min(settings.Strength, Matter.MostFluidGamma);

        // cv × 2τ: measured 0.013, 0.21, 2.7 and 80 at Γ = 0.1, 1, 10 and 100.
        if (settings.Sampler == SamplerKind.Metropolis)
            return settings.IsCrystal ? 25 : PotekhinChabrier.Published.HeatCapacity(gamma) * (1 + 0.45 * gamma);

        // Measured 5, 8 and 19 at Γ = 1, 10 and 100, and in a crystal 6.2, 2.4 and 1.5 at Γ = 175, 400 and 2000.
        double ofFluid = (scheme != Scheme.FiveMeshes && gamma > 50 ? 1.36 : 1.55) * Math.Pow(gamma, 0.78);
        return (settings.IsCrystal ? 3.9 + 13.5 * Math.Pow(Warmth(settings), 2) : ofFluid)
            / Math.Min(TypicalHybrid.LongestStep(scheme), TypicalHybrid.Step(settings, scheme));
    }

    /// <summary>The factor by which control variates lower it: 8000, 490, 24 and 2 at Γ = 0.1, 1, 10 and 100.</summary>
    public static double ControlGain(ChainSettings settings)
    {
        // A crystal is left with its anharmonic noise alone.
        bool isHybrid = settings.Sampler == SamplerKind.Hybrid;
        if (settings.IsCrystal && Warmth(settings) is var x)
            return (isHybrid ? 1.4 + 4.8 * x * x : 11) / (0.3 * x + 1.8 * Math.Pow(x, 4));

        double weak = Interaction.Of(settings.Plasma).IsSmooth ? 0.02 : 0.3, gamma = settings.Strength;
        weak *= Math.Max(1, 1000.0 / settings.N);
        return isHybrid ? 1 + 480 / (Math.Pow(gamma, 1.52) + weak) : 1.2 + 500 / (Math.Pow(gamma, 1.35) + weak);
    }

    /// <summary>The same, as measured again: a hybrid fluid gains 25, 4.6 and 1.25 at Γ = 10, 30 and 100.</summary>
    public static double ControlGainNow(ChainSettings settings) =>
        settings is { Sampler: SamplerKind.Hybrid, IsCrystal: false, Kappa: 0, Strength: > 20 and var gamma }
            ? 1 + 3.6 * Math.Pow(gamma / 30, -2.2)
            : ControlGain(settings);

    // A crystal's temperature over that at melting, as far as the fits go.
    private static double Warmth(ChainSettings settings) => CrystalForm.Scale / Math.Max(settings.Strength, 150);
}
