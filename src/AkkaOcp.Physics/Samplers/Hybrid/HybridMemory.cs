using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Recipes;
using MathNet.Numerics;

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>
/// The time step and the length of a hybrid chain's trajectories. Times are in 1/ω_p, with ω_p = √(3Γ) and
/// the plasma's strength for Γ.
/// </summary>
internal sealed record HybridMemory : SamplerMemory
{
    private const double ShortestStep = 1e-3;

    private const int FewestSteps = 3, MostSteps = 72;

    public required double Step { get; set; }

    /// <summary>Steps per trajectory.</summary>
    public required int Steps { get; set; }

    /// <summary>
    /// Multiplies ΔH in the weights of the averages. Only a pilot's is not 1, and it is not saved: ΔH grows as √N, so
    /// the pilot's weights are then as uneven as the large cell's, and add as much noise.
    /// </summary>
    public double Leverage { get; init; } = 1;

    /// <summary>Those of the segment that follows each measured one.</summary>
    public int SegmentSteps { get; set; }

    public static HybridMemory Begin(ChainSettings settings, Scheme scheme = default) => new()
    {
        Step = Math.Clamp(TypicalHybrid.Step(settings, scheme), ShortestStep, TypicalHybrid.LongestStep(scheme)),
        Steps = FewestSteps,
    };

    public override long Grain(int n) => HybridRule.Moves(n, Steps + SegmentSteps);

    public override SamplerMemory Copy() => this with { };

    public override void Tune(Bin bin, int binsBefore, ChainSettings settings, Recipe recipe)
    {
        // A noise σ in each state's H leaves erfc(σ/2) accepted on average, however short the step.
        double loss = 1 - (double)bin.Accepted / bin.Moves / SpecialFunctions.Erfc(recipe.EnergyNoise / 2);
        double shortness = Math.Min(1, (double)Steps / MeasuredSteps(settings));
        double factor = recipe.TunesFromAllStarts
            ? StepTuning.FromAllStarts(loss, shortness, binsBefore, settings, recipe)
            : StepTuning.FromOneStart(loss, shortness, binsBefore);
        Step = Math.Clamp(Step * factor, ShortestStep, TypicalHybrid.LongestStep(recipe.Scheme));

        // Only fresh momenta take heat away, so these trajectories are short: at first, and in large cells.
        int affordable = Math.Min(Math.Max(12, 100_000 / settings.N), MeasuredSteps(settings));
        Steps = Math.Min(Math.Max(Steps, FewestSteps + binsBefore / 2), affordable);
    }

    public override void Freeze(ChainSettings settings, Recipe recipe) =>
        (Steps, SegmentSteps) = (MeasuredSteps(settings), recipe.Segments?.Steps ?? 0);

    public override ChainSummary Describe(ChainSummary summary, Box box) =>
        summary with { Step = Step, TrajectoryMoves = Grain(box.N) };

    // Two trajectories in a row share a configuration, so each should last many times as long as the structure does.
    // A crystal's phonons trade their energy with the momenta within a few periods.
    // Between segments, which move the ions far, a short one will do.
    private int MeasuredSteps(ChainSettings settings) => (int)Math.Clamp(
        Math.Round((settings.IsCrystal || settings.Motion is not null ? 40 : 20 + 1.5 * settings.Strength) / Step),
        FewestSteps,
        MostSteps);
}
