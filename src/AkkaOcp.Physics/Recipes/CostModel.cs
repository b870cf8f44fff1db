using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Recipes;

/// <summary>
/// Makes every choice that rests on a cost, and writes it into a <see cref="Recipe"/>. It never looks at a clock or the
/// machine, so it chooses alike wherever it runs.
/// </summary>
/// <param name="times">The kernels' times.</param>
/// <param name="mindsRounding">Whether it allows for what single precision does to a mesh's energy.</param>
internal sealed class CostModel(KernelTimes times, bool mindsRounding = true)
{
    /// <summary>With fewer independent samples, too few control variates can be fitted to pay for measuring.</summary>
    private const int FewestSamplesToReduce = 100;

    /// <summary>The models are rough, and where they see a tie, the plain mean is the simpler.</summary>
    private const double ReducingHandicap = 1.15;

    /// <summary>
    /// Gives the runs of journal formats 1 and 2, which stored no recipe, the choices that they were started with. Its
    /// answers must never change, and a test holds them.
    /// </summary>
    public static CostModel BeforeRecipes { get; } = new(new KernelTimes(), mindsRounding: false);

    /// <summary>For new chains. A recalibration changes this one.</summary>
    public static CostModel Current { get; } = new(new KernelTimes());

    public MoveCosts Moves { get; } = new(times);

    public ForceCosts Forces { get; } = new(times, mindsRounding);

    /// <summary>Of the recipes that the settings allow, the one with the least u_err² × CPU seconds.</summary>
    /// <param name="settings">The chain.</param>
    /// <param name="moves">The most that it will measure.</param>
    public Recipe RecipeFor(ChainSettings settings, long moves = long.MaxValue)
    {
        SamplerKind[] samplers = settings.Sampler != SamplerKind.Auto ? [settings.Sampler]
            : mindsRounding && MeshNoise.Problem(settings with { Sampler = SamplerKind.Hybrid }) is not null
                ? [SamplerKind.Metropolis]
                : [SamplerKind.Metropolis, SamplerKind.Hybrid];
        return samplers.Select(sampler => Plain(settings with { Sampler = sampler }))
            .SelectMany(recipe => Estimators(settings, recipe, moves)).MinBy(recipe => Rating(settings, recipe))!;
    }

    /// <summary>A recipe with the estimator that the settings now ask for, and the same moves.</summary>
    public Recipe WithEstimator(ChainSettings settings, Recipe recipe, long moves = long.MaxValue) =>
        Estimators(settings, recipe, moves).MinBy(choice => Rating(settings, choice))!;

    /// <summary>Of a measured move, with what the control variates add.</summary>
    public double SecondsPerMove(ChainSettings settings, Recipe recipe)
    {
        double controls = !recipe.IsReduced ? 0
            : recipe.Sampler == SamplerKind.Hybrid ? ControlNanoseconds(settings) / Integrator.ForcesPerStep
            : SampleNanoseconds(settings, recipe.Forces) * settings.N / recipe.ControlInterval;
        return SamplingSeconds(settings, recipe) + 1e-9 * controls;
    }

    /// <summary>Of a move by itself.</summary>
    public double SamplingSeconds(ChainSettings settings, Recipe recipe) =>
        1e-9 * (recipe.Sampler == SamplerKind.Hybrid
            ? Forces.Nanoseconds(settings, recipe.Forces)
            : Moves.Nanoseconds(settings, recipe.Moves[0]));

    /// <summary>u_err² × CPU seconds: what a user pays.</summary>
    public double CostPerError(ChainSettings settings, Recipe recipe) =>
        recipe.VarianceTimesMoves / recipe.Gain * SecondsPerMove(settings, recipe);

    private static IEnumerable<Recipe> Estimators(ChainSettings settings, Recipe recipe, long moves)
    {
        if (settings.Estimator != EstimatorKind.Reduced)
            yield return recipe with { IsReduced = false };
        if (settings.Estimator == EstimatorKind.Reduced || (settings.Estimator == EstimatorKind.Auto
            && moves >= FewestSamplesToReduce * Fluctuations.Typical(settings, recipe, null).MovesPerSample))
        {
            yield return recipe with { IsReduced = true };
        }
    }

    private double Rating(ChainSettings settings, Recipe recipe) =>
        CostPerError(settings, recipe) * (recipe.IsReduced ? ReducingHandicap : 1);

    // The engine that was asked for holds for the sampler. The start and the control variates take the faster one.
    private Recipe Plain(ChainSettings settings)
    {
        bool isHybrid = settings.Sampler == SamplerKind.Hybrid;
        ChainSettings free = settings with { Engine = EngineKind.Auto };
        ForceLayout? forces = Forces.Choose(isHybrid ? settings : free);
        double noise = isHybrid && mindsRounding ? MeshNoise.ToDiscount(settings, forces) : 0;
        var recipe = new Recipe
        {
            Sampler = settings.Sampler,
            IsReduced = false,
            Moves = [.. Enumerable.Range(0, Tiling.Levels(settings) + 1).Select(level =>
                Moves.Choose(level == 0 && !isHybrid ? settings : free with { N = Tiling.Ions(settings.N, level) }))],
            Forces = forces,
            EnergyNoise = noise,
            ControlInterval = 0,
            VarianceTimesMoves = Variances.TimesMoves(settings) * Math.Exp(noise * noise),
            ControlGain = Variances.ControlGain(settings),
        };

        // The best number of moves between samples goes as the cube root of a sample's cost.
        double gamma = Math.Min(settings.Strength, 200), sweeps = Math.Min(0.6 + 0.2 * gamma, 2 + 0.09 * gamma);
        double cost = SampleNanoseconds(settings, forces) / (1e9 * SamplingSeconds(settings, recipe));
        return recipe with
        {
            PinsByForces = mindsRounding && !isHybrid && recipe.Moves[0]?.EnergyPoints is not null
                && ForceCosts.PinsByForces(settings),
            ControlInterval = (long)Math.Max(128, Math.Round(4 * sweeps * Math.Cbrt(2 * cost)) * settings.N / 4),
        };
    }

    // For each ion of a sample.
    private double ControlNanoseconds(ChainSettings settings)
    {
        var (box, interaction) = (new Box(settings.N), Interaction.Of(settings.Plasma));
        var (each, perNear, perCount, perWave) = times.Controls;
        bool counts = !interaction.IsSmooth && interaction.HasLaplacian(settings.Plasma.Charges(box.N));
        return each + perNear * Math.Pow(ControlRanges.Cutoff(settings.Strength, box) + 2, 3)
            + (counts ? perCount * box.N : 0)
            + perWave * Math.Pow(ControlRanges.WaveRadius(settings.Strength, box, interaction.IsSmooth), 3);
    }

    // A Metropolis chain must sum the forces for it too.
    private double SampleNanoseconds(ChainSettings settings, ForceLayout? forces) =>
        ControlNanoseconds(settings) + 1.5 * Forces.Nanoseconds(settings, forces);
}
