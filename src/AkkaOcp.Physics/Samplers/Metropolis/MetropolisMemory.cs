using System.Collections.Immutable;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>The step, the guard and the running energy of a Metropolis chain.</summary>
internal sealed record MetropolisMemory : SamplerMemory
{
    private const uint HalfBox = 1u << 31;

    /// <summary>The half-width of the trial cube, in L/2³².</summary>
    public required uint Step { get; set; }

    /// <summary>In a mixture these take its place.</summary>
    public ImmutableArray<SpeciesStep> Species { get; set; } = [];

    public Guard Guard { get; init; } = new();

    public RunningEnergy Energy { get; set; } = new();

    /// <summary>For a new cell. A step tuned in a cell of half the side is kept, unless it was at its cap.</summary>
    public static MetropolisMemory Begin(ChainSettings settings, Box box, MetropolisMemory? smallerCell)
    {
        double strength = settings.Plasma.Strength(settings.Gamma);
        Charges charges = settings.Plasma.Charges(box.N);
        uint First(double gamma, uint? before) => before is < HalfBox and uint tuned
            ? Math.Max(1, tuned / 2)
            : ToStep(TypicalMetropolis.Step(gamma, box) / box.Side * Position.Side);
        return new()
        {
            Step = First(strength, smallerCell?.Step),
            Species = [.. Enumerable.Range(0, charges.IsUniform ? 0 : charges.Species).Select(s => new SpeciesStep(
                First(strength * charges[s] * charges.Mean / charges.MeanSquare, smallerCell?.Species[s].Step)))],
        };
    }

    public override SamplerMemory Copy() => this with { Guard = Guard with { }, Energy = Energy with { } };

    public override void Tune(Bin bin, int binsBefore, ChainSettings settings, Recipe recipe)
    {
        // Acceptance falls by about 0.45 per e-fold of the step. The gain then shrinks, to average the noise away.
        double gain = Math.Max(0.25, 24.0 / Math.Max(16, binsBefore));
        uint Tuned(uint step, long tried, long accepted) =>
            ToStep(step * Math.Max(0.4, 1 + gain * ((double)accepted / tried - settings.Acceptance)));
        Step = Tuned(Step, bin.Moves, bin.Accepted);

        // A rare species waits until it has been tried often enough.
        Species = [.. Species.Select(x => x.Tried < 64 ? x : new(Tuned(x.Step, x.Tried, x.Accepted)))];
    }

    public override void Freeze(ChainSettings settings, Recipe recipe) => Energy = new RunningEnergy();

    public override ChainSummary Describe(ChainSummary summary, Box box) => summary with
    {
        Step = (Species.IsEmpty ? Step : Species.Min(x => x.Step)) / Position.Side * box.Side,
        Drift = Energy.Drift,
        Guard = Guard.Report,
    };

    private static uint ToStep(double units) => (uint)Math.Clamp(Math.Round(units), 1, HalfBox);
}
