using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Samplers.Hybrid;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Physics.Recipes;

/// <summary>
/// Chooses the step, the windows and the length of a segment. The benchmark "transport-bias" shows what they leave.
/// Times are in 1/ω_p.
/// </summary>
internal static class SegmentPlanner
{
    /// <summary>What the usual step and windows may leave of D and η, and the error up to which they serve.</summary>
    public const double UsualBias = 0.005, UsualError = 0.015;

    /// <summary>The waves are sampled this often, which resolves them up to 5 ω_p.</summary>
    private const double WaveInterval = 0.6;

    /// <summary>A large cell's slowest wave takes longer than any run. Hydrodynamics gives what it would add.</summary>
    private const double LongestIonWindow = 300;

    public static SegmentPlan For(ChainSettings settings, ForceCosts costs, double? error)
    {
        // A smaller error needs a shorter step, whose bias goes as its square, and longer windows.
        var (inertia, fineness) = (new Inertia(settings), Math.Min(1, (error ?? 1) / UsualError));
        double usual = Step(settings, inertia), step = settings.Motion!.Step ?? usual * Math.Sqrt(fineness);
        if (settings.Motion is { HasSpectra: true, Step: null })
            step = Math.Min(step, WaveInterval);

        double slowness = Slowness(settings, inertia), gamma = settings.Strength, wider = 1 - 0.3 * Math.Log(fineness);
        double heavy = Math.Sqrt(inertia.Masses.Zip(inertia.RelativeCharges, (m, z) => m / Math.Min(1, z * z)).Max());
        double ofCurrents = wider * heavy * slowness * (36 + 0.45 * gamma + 30 * Dilution(settings));

        // The slowest shear wave carries an ion along for about L²/4π²(η + D).
        double spread = (PublishedTransport.BasteaViscosity(gamma) + PublishedTransport.CaplanDiffusion(gamma, 0))
            / slowness;
        double hydrodynamic = 7 * wider * Math.Pow(new Box(settings.N).Side / (2 * Math.PI), 2) / spread;
        double ofIons = Math.Max(1.5 * ofCurrents, Math.Min(hydrodynamic, LongestIonWindow * slowness));

        int Steps(double time) => (int)Math.Clamp(Math.Round(time / step), 1, 1e6);
        int ionLag = Steps(ofIons / SegmentPlan.Window), currentLag = Steps(ofCurrents / SegmentPlan.Window);
        int curveLag = Steps(ofCurrents / 2 / SegmentPlan.CurveLags);
        int waveLag = settings.Motion.HasSpectra ? Math.Max(1, (int)(WaveInterval / step)) : 0;
        int least = Math.Max(
            Math.Max(2 * SegmentPlan.CurrentLags * currentLag, 3 * SpectrumSums.Lags * waveLag),
            2 * SegmentPlan.CurveLags * curveLag);
        return new()
        {
            Step = step,
            Scheme = Scheme.ThreeMeshes,
            Forces = costs.ForDynamics(settings),
            Steps = ionLag * Math.Max(2 * SegmentPlan.IonLags, (least + ionLag - 1) / ionLag),
            IonLag = ionLag,
            CurrentLag = currentLag,
            CurveLag = curveLag,
            WaveLag = waveLag,
            Bias = UsualBias * Math.Max(fineness, Math.Pow(step / usual, 2)),
        };
    }

    /// <summary>The longest that keeps the bias. Collisions limit it, the more for light ions of high charge.</summary>
    public static double Step(ChainSettings settings, Inertia inertia)
    {
        double ofEqualMasses = TypicalHybrid.Step(settings with { N = 500 }, Scheme.ThreeMeshes);
        double quickest = inertia.Masses.Zip(inertia.RelativeCharges, (m, z) => m / Math.Max(1, z)).Min();
        double share = 0.5 + 0.15 * settings.Strength / (settings.Strength + 6);

        // A dilute plasma needs long segments, over which the heat of its collisions adds up.
        share *= Math.Min(1, Math.Pow(2 * Dilution(settings), -0.11));
        return Math.Min(1.8, share * ofEqualMasses) * Slowness(settings, inertia) * Math.Sqrt(Math.Min(1, quickest));
    }

    // How much slower than ω_p the ions rattle.
    private static double Slowness(ChainSettings settings, Inertia inertia) =>
        inertia.PlasmaFrequency / Math.Sqrt(3 * settings.Strength);

    // About the time between collisions, over that of the plain plasma at Γ = 1.
    private static double Dilution(ChainSettings settings) =>
        Math.Pow(settings.Strength, -1.1) * (1 + 0.3 * settings.Kappa * settings.Kappa);
}
