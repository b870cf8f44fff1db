using AkkaOcp.Physics.Chains;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>The step, the guard and the running energy of a Metropolis chain.</summary>
internal sealed record MetropolisState : SamplerState
{
    private const uint HalfBox = 1u << 31;

    /// <summary>The half-width of the trial cube, in L/2³².</summary>
    public required uint Step { get; set; }

    public Guard Guard { get; init; } = new();

    public RunningEnergy Energy { get; set; } = new();

    /// <summary>For a new cell. A step tuned in a cell of half the side is kept, unless it was at its cap.</summary>
    public static MetropolisState Begin(double gamma, Box box, MetropolisState? smallerCell) => new()
    {
        Step = smallerCell is { Step: < HalfBox and uint tuned }
            ? Math.Max(1, tuned / 2)
            : ToStep(TypicalMetropolis.Step(gamma, box) / box.Side * Position.Side),
    };

    public override SamplerState Copy() => this with { Guard = Guard with { }, Energy = Energy with { } };

    public override void Tune(Bin bin, int binsBefore, ChainSettings settings)
    {
        // Acceptance falls by about 0.45 per e-fold of the step. The gain then shrinks, to average the noise away.
        double gain = Math.Max(0.25, 24.0 / Math.Max(16, binsBefore));
        double surplus = (double)bin.Accepted / bin.Moves - settings.Acceptance;
        Step = ToStep(Step * Math.Max(0.4, 1 + gain * surplus));
    }

    public override void Freeze(ChainSettings settings) => Energy = new RunningEnergy();

    public override ChainSummary Describe(ChainSummary summary, Box box) =>
        summary with { Step = Step / Position.Side * box.Side, Drift = Energy.Drift, Guard = Guard.Report };

    private static uint ToStep(double units) => (uint)Math.Clamp(Math.Round(units), 1, HalfBox);
}
