using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Samplers;

namespace AkkaOcp.Physics.Recipes;

/// <summary>
/// Makes every choice that rests on a cost, and writes it into a <see cref="Recipe"/>. It never looks at a clock or the
/// machine, so it chooses alike wherever it runs.
/// </summary>
/// <param name="times">The kernels' times.</param>
/// <param name="isFrozen">Whether it makes only the choices of <see cref="BeforeRecipes"/>.</param>
internal sealed class CostModel(KernelTimes times, bool isFrozen = false)
{
    /// <summary>With fewer independent samples, too few control variates can be fitted to pay for measuring.</summary>
    private const int FewestSamplesToReduce = 100;

    /// <summary>With six to each, so many independent samples fit every control variate.</summary>
    private const int SamplesForAllTerms = 160;

    /// <summary>Fitting the terms to so few samples adds as much noise as a smaller gain takes away.</summary>
    private const double LeastGain = 1.15;

    private const int LargestHybridSeed = 3000;

    /// <summary>
    /// Gives the runs of journal formats 1 and 2, which stored no recipe, the choices that they were started with. Its
    /// answers must never change, and a test holds them.
    /// </summary>
    public static CostModel BeforeRecipes { get; } = new(new KernelTimes(), isFrozen: true);

    /// <summary>For new chains. A recalibration changes this one.</summary>
    public static CostModel Current { get; } =
        new(new KernelTimes { MeshForce = (48, 72, 20), ForceSolve = (0.36, 0.6), BorrowingControls = (0, 0.45) });

    public MoveCosts Moves { get; } = new(times);

    public ForceCosts Forces { get; } = new(times, isFrozen);

    /// <summary>The models are rough, and where they see a tie, the plain mean is the simpler.</summary>
    private double ReducingHandicap => isFrozen ? 1.15 : 1.08;

    /// <summary>
    /// Of the recipes that the settings allow, the one with the least u_err² × CPU seconds, start and all.
    /// </summary>
    /// <param name="settings">The chain.</param>
    /// <param name="errand">What is asked of it, if it is not endless.</param>
    public Recipe RecipeFor(ChainSettings settings, Errand? errand = null)
    {
        SamplerKind[] samplers = settings.Motion is not null ? [SamplerKind.Hybrid]
            : settings.Sampler != SamplerKind.Auto ? [settings.Sampler]
            : !isFrozen && MeshNoise.Problem(settings with { Sampler = SamplerKind.Hybrid }) is not null
                ? [SamplerKind.Metropolis]
                : [SamplerKind.Metropolis, SamplerKind.Hybrid];
        errand ??= Errand.Endless;
        return samplers.Select(sampler => Brief(settings, Plain(settings with { Sampler = sampler })))
            .Select(recipe => SwapPlanner.Add(settings, WithSegments(settings, recipe, errand)))
            .SelectMany(recipe => Estimators(settings, recipe, errand).Concat(Piloted(settings, recipe, errand)))
            .MinBy(recipe => Rating(settings, recipe, errand))!;
    }

    /// <summary>A recipe with the estimator that the settings now ask for, and the same moves.</summary>
    public Recipe WithEstimator(ChainSettings settings, Recipe recipe, Errand? errand = null) =>
        Estimators(settings, recipe, errand ??= Errand.Endless).MinBy(choice => Rating(settings, choice, errand))!;

    /// <summary>The recipe reduced by a pilot's lesson, or null if no cell is both small and like this one.</summary>
    public Recipe? WithPilot(ChainSettings settings, Recipe recipe)
    {
        if (settings.Motion is not null || PilotPlan.LeastIons(settings, recipe.Controls) is not int n)
            return null;

        // Trajectories are independent, and Metropolis samples nearly so. The error is then known to a tenth.
        int samples = (recipe.Sampler == SamplerKind.Hybrid ? 1 : n > 5000 ? 2 : 3) * SamplesForAllTerms;
        Recipe small = Plain(PilotPlan.SettingsFor(settings, n) with { Sampler = recipe.Sampler }) with
        {
            IsReduced = true,
            ControlInterval = (long)Math.Round((double)recipe.ControlInterval * n / settings.N),
            Controls = recipe.Controls.In(new Box(n)),
            Scheme = recipe.Scheme,
        };
        return recipe with { IsReduced = true, Pilot = new(n, samples, small) };
    }

    /// <summary>Of a measured move, with what the control variates add.</summary>
    public double SecondsPerMove(ChainSettings settings, Recipe recipe)
    {
        double controls = !recipe.IsReduced ? 0
            : recipe.Sampler == SamplerKind.Hybrid
                ? ControlNanoseconds(settings, recipe) / Integrator.ForcesPerStep
                : SampleNanoseconds(settings, recipe) * settings.N / recipe.ControlInterval;
        return SamplingSeconds(settings, recipe) + 1e-9 * controls;
    }

    /// <summary>Of a move by itself.</summary>
    public double SamplingSeconds(ChainSettings settings, Recipe recipe) =>
        1e-9 * (recipe.Sampler == SamplerKind.Hybrid
            ? SwapPlanner.Slowdown(recipe.Swaps) * Forces.Nanoseconds(
                settings, recipe.Segments?.Forces ?? recipe.Forces, recipe.Segments?.Scheme ?? recipe.Scheme)
            : Moves.Nanoseconds(settings, recipe.Moves[0]));

    /// <summary>u_err² × CPU seconds: what a user pays.</summary>
    public double CostPerError(ChainSettings settings, Recipe recipe) =>
        recipe.VarianceTimesMoves / recipe.Gain * SecondsPerMove(settings, recipe);

    private IEnumerable<Recipe> Estimators(ChainSettings settings, Recipe recipe, Errand errand)
    {
        if (settings.Estimator != EstimatorKind.Reduced)
            yield return recipe with { IsReduced = false };
        if (settings.Estimator == EstimatorKind.Reduced || (settings.Estimator == EstimatorKind.Auto
            && (isFrozen || recipe.ControlGain > LeastGain)
            && errand.Moves >= FewestSamplesToReduce * Fluctuations.Typical(settings, recipe, null).MovesPerSample))
        {
            yield return recipe with { IsReduced = true };
        }
    }

    // The copies in a tiled cell share one fluctuation, which three correlation times undo. A Metropolis chain that was
    // asked for by name must keep its moves, and a hybrid one keeps its full tuning.
    private Recipe Brief(ChainSettings settings, Recipe recipe) =>
        isFrozen || settings is not { Sampler: SamplerKind.Auto, IsSurelyFluid: true } || recipe.Levels == 0
            ? recipe
            : recipe with { WarmupMoves = SamplingMethod.Of(settings, recipe).BriefWarmupMoves };

    // Only the trajectories between the segments measure u.
    private Recipe WithSegments(ChainSettings settings, Recipe recipe, Errand errand)
    {
        if (settings.Motion is null)
            return recipe;

        Recipe longer = recipe with { Segments = SegmentPlanner.For(settings, Forces, errand.TransportError) };
        double ratio =
            (double)SamplingMethod.Of(settings, longer).TypicalGrain / SamplingMethod.Of(settings, recipe).TypicalGrain;
        return longer with { VarianceTimesMoves = ratio * recipe.VarianceTimesMoves };
    }

    private IEnumerable<Recipe> Piloted(ChainSettings settings, Recipe recipe, Errand errand)
    {
        if (isFrozen || settings.Estimator == EstimatorKind.Plain || WithPilot(settings, recipe) is not { } piloted)
            yield break;

        double own = errand.Length(settings, piloted) / new ChainCost(settings, piloted, this).SampleMoves;
        if (own >= PilotPlan.FewestOwnSamples && own < piloted.Pilot!.Samples)
            yield return piloted;
    }

    private double Rating(ChainSettings settings, Recipe recipe, Errand errand)
    {
        var cost = new ChainCost(settings, recipe, this);
        double moves = errand.Length(settings, recipe);
        double seconds = cost.WarmupMoves * cost.SamplingSeconds + (cost.PilotMoves + moves) * cost.SecondsPerMove;

        // By itself a short chain fits no control variate.
        bool reduces = recipe.Pilot is not null
            || moves >= FewestSamplesToReduce * Fluctuations.Typical(settings, recipe, null).MovesPerSample;
        double variance = recipe.VarianceTimesMoves / (reduces ? recipe.Gain : 1) / moves;
        return Math.Max(variance, Math.Pow(errand.Error ?? 0, 2)) * seconds * (recipe.IsReduced ? ReducingHandicap : 1);
    }

    // The engine that was asked for holds for the sampler. The start and the control variates take the faster one.
    private Recipe Plain(ChainSettings settings)
    {
        bool isHybrid = settings.Sampler == SamplerKind.Hybrid;
        ChainSettings free = settings with { Engine = EngineKind.Auto };
        ForceLayout? forces = Forces.Choose(isHybrid ? settings : free);
        double noise = isHybrid && !isFrozen ? MeshNoise.ToDiscount(settings, forces) : 0;

        // Trajectories cool random ions slowly, so they start from copies of a smaller cell.
        bool tilesSooner = isHybrid && !isFrozen && settings is { IsSurelyFluid: true, Plasma.IsMixed: false };
        int levels = Tiling.Levels(settings, tilesSooner ? LargestHybridSeed : Tiling.LargestSeedCell);
        var box = new Box(settings.N);
        bool isFluid = settings.IsLastingFluid;
        Scheme scheme = forces is { HasMesh: true } ? Forces.SchemeWithMesh(settings) : Scheme.FiveMeshes;
        var recipe = new Recipe
        {
            Sampler = settings.Sampler,
            IsReduced = false,
            Moves = [.. Enumerable.Range(0, levels + 1).Select(level =>
                Moves.Choose(level == 0 && !isHybrid ? settings : free with { N = Tiling.Ions(settings.N, level) }))],
            Forces = forces,
            EnergyNoise = noise,
            ControlInterval = 0,
            VarianceTimesMoves = Variances.TimesMoves(settings, scheme) * Math.Exp(noise * noise),
            ControlGain = isFrozen ? Variances.ControlGain(settings) : Variances.ControlGainNow(settings),
            Scheme = scheme,
            TunesFromAllStarts = !isFrozen && isHybrid && isFluid,
            Controls = isFrozen || !isFluid
                ? ControlLayout.Full(settings.Strength, box, settings.Plasma)
                : ControlLayout.ForFluid(settings.Strength, box, settings.Plasma, settings.Sampler),
            SamplesToReduce = isFrozen ? Fluctuations.SamplesBeyondLuck : SamplesForAllTerms,
        };

        // The best number of moves between samples goes as the cube root of a sample's cost.
        double gamma = Math.Min(settings.Strength, 200), sweeps = Math.Min(0.6 + 0.2 * gamma, 2 + 0.09 * gamma);
        double cost = SampleNanoseconds(settings, recipe) / (1e9 * SamplingSeconds(settings, recipe));
        return recipe with
        {
            PinsByForces = !isFrozen && !isHybrid && recipe.Moves[0]?.EnergyPoints is not null
                && ForceCosts.PinsByForces(settings),
            ControlInterval = (long)Math.Max(128, Math.Round(4 * sweeps * Math.Cbrt(2 * cost)) * settings.N / 4),
        };
    }

    // For each ion of a sample.
    private double ControlNanoseconds(ChainSettings settings, Recipe recipe)
    {
        ControlLayout layout = recipe.Controls;
        var (each, perNear, perCount, perWave) = times.Controls;
        if (recipe.Forces is { } forces && layout.Borrows(forces.Reach * forces.Box.Side))
            (each, perNear) = times.BorrowingControls ?? (each, perNear);
        bool counts = layout.HasForce && !Interaction.Of(settings.Plasma).IsSmooth;
        double mesh = layout.MeshPoints > 0 ? Forces.MeshNanoseconds(layout.MeshPoints, settings.N, isFine: false) : 0;
        return each + perNear * Math.Pow(layout.Cutoff + 2, 3) + (counts ? perCount * settings.N : 0)
            + perWave * Math.Pow(layout.WaveRadius, 3) + 2 * mesh;
    }

    // A Metropolis chain must sum the forces for it too.
    private double SampleNanoseconds(ChainSettings settings, Recipe recipe) =>
        ControlNanoseconds(settings, recipe) + 1.5 * Forces.Nanoseconds(settings, recipe.Forces);
}
