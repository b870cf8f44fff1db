using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>
/// The factor by which a warm-up changes the time step after each of its bins. It rests on the loss, which is 1 less
/// the acceptance, and on the shortness, which is the share of a measured trajectory's steps that the bin's had.
/// Collisions make H a random walk, so a short trajectory loses less.
/// </summary>
internal static class StepTuning
{
    /// <summary>By <see cref="TrajectoryMeans.Acceptance"/>, which is noisy, towards 0.85.</summary>
    public static double FromOneStart(double loss, double shortness, int binsBefore)
    {
        // Near its target, acceptance falls by about 0.9 per e-fold of the step. The gain shrinks to average the noise.
        double gain = Math.Max(0.04, 4.0 / (6 + binsBefore));
        return 1 + gain * (1 - 0.85 - Math.Min(0.6, loss / Math.Sqrt(shortness)));
    }

    /// <summary>
    /// By <see cref="TrajectoryMeans.AcceptanceFromAll"/>, towards the 0.81 at which the benchmark "steps" finds the
    /// best yield. In logarithms, a step that a hot start has cut grows back as fast as it fell.
    /// </summary>
    public static double FromAllStarts(
        double loss, double shortness, int binsBefore, ChainSettings settings, Recipe recipe)
    {
        // A brief warm-up has too few trajectories to stray far from the first guess.
        bool isBrief =
            (settings.WarmupMoves ?? recipe.WarmupMoves) <= SamplingMethod.Of(settings, recipe).BriefWarmupMoves;

        // At strong coupling H only jitters, unless the steps are uneven or the potential has a kink.
        bool wanders = recipe.Scheme == Scheme.FiveMeshes || !Interaction.Of(settings.Plasma).IsSmooth;
        double power = Math.Max(wanders ? 0.5 : 0, 0.16 + 6.5 / (10 + settings.Strength));
        double measured = loss / Math.Pow(shortness, power);

        // The loss grows as the second to fifth power of the step.
        double gain = Math.Max(0.01, 1.2 / (5 + binsBefore + (isBrief ? 10 : 0)));
        return Math.Pow(0.19 / Math.Clamp(measured, 0.04, 0.85), gain);
    }
}
