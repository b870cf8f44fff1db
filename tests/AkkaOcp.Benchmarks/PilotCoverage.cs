using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Benchmarks;

/// <summary>
/// How often an error from a pilot covers the truth, in the shortest runs that get one. The truth is the shipped limit
/// with the shift of the finite size, and is ten times as precise or more. Each seed has its own pilot.
/// </summary>
internal static class PilotCoverage
{
    private static readonly (string Group, double Gamma, int N, Potential Potential, int Seeds)[] Cases =
    [
        ("small", 0.1, 10_000, Potential.Aaep, 60), ("small", 0.1, 10_000, Potential.Ewald, 60),
        ("small", 1, 10_000, Potential.Aaep, 60), ("small", 10, 10_000, Potential.Aaep, 40),
        ("large", 0.1, 100_000, Potential.Ewald, 30), ("large", 1, 100_000, Potential.Aaep, 30),
        ("weak", 0.01, 100_000, Potential.Aaep, 20),
        ("hybrid", 30, 10_000, Potential.Ewald, 30), ("strong", 100, 10_000, Potential.Aaep, 30),
    ];

    public static void Run(Selection selection)
    {
        Console.WriteLine("| Γ | N | Potential | Sampler | Seeds | Within 1 error | rms pull | Mean pull | Warned |");
        foreach (var (_, gamma, n, potential, seeds) in Cases.Where(x => selection.Has(x.Group)))
        {
            var settings = new ChainSettings
            {
                Gamma = gamma,
                N = n,
                Potential = potential,
                Sampler = gamma < 20 ? SamplerKind.Metropolis : SamplerKind.Hybrid,
                Estimator = EstimatorKind.Reduced,
            };
            double truth = (gamma <= 0.01 ? WeakCoupling.Series(gamma) : Eos.Shipped.At(gamma, MatterState.Fluid).U)
                + settings.Matter.Shift(gamma, n);
            PointResult[] points = [.. Enumerable.Range(1, (int)selection.Scaled(seeds))
                .Select(seed => Shortest(settings with { Seed = seed }))];
            double[] pulls = [.. points.Select(point => (point.U!.Value - truth) / point.UErr!.Value)];
            Console.WriteLine(
                $"| {gamma} | {n} | {potential} | {points[0].Sampler} | {pulls.Length} "
                + $"| {pulls.Average(pull => Math.Abs(pull) <= 1 ? 1 : 0):0%} | "
                + $"{Math.Sqrt(pulls.Average(x => x * x)):0.00} "
                + $"| {pulls.Average():0.00} | {points.Count(x => x.Warnings.Count > 0 || x.PilotN is null)} |");
        }
    }

    // With the brief warm-up that "auto" gets.
    private static PointResult Shortest(ChainSettings settings)
    {
        Recipe recipe = CostModel.Current.RecipeFor(settings);
        long moves = (long)(5.3 * new ChainCost(settings, recipe).SampleMoves);
        recipe = CostModel.Current.WithPilot(settings, recipe)! with
        {
            WarmupMoves = recipe.Levels > 0 ? SamplingMethod.Of(settings, recipe).BriefWarmupMoves : null,
        };
        var chain = Chain.Begin(settings with { BlockMoves = moves }, recipe, null);
        List<Block> blocks = [.. chain.Advance(0)];

        // The tuned trajectories may be longer than the typical ones.
        blocks.AddRange(chain.Advance(Math.Max(moves, PilotPlan.FewestOwnSamples * chain.Summary.TrajectoryMoves)));
        return chain.Analyse(blocks);
    }
}
