using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Benchmarks.Hybrid;

/// <summary>
/// The bias that the sums leave in u, beside <see cref="SystematicError.OfSums"/>: with the recipe of a new chain, and
/// with that of a run that stored none. Figures are in 1e-8 Γ.
/// </summary>
internal static class MeshBias
{
    private static readonly Mixture Unlike = new((1, 3), (3, 1)), Alike = new((6, 1), (8, 1));

    private static readonly (string Group, ChainSettings Settings)[] Cases =
    [
        .. from kappa in new[] { 0, 0.1, 0.5, 1.5, 5 }
           from n in new[] { 16, 250, 256, 432, 500, 864 }
           from strength in new[] { 170, 1000, 1e5 }
           select ("crystals", Crystal(strength, n, kappa)),
        .. from n in new[] { 1024, 4394 }
           from strength in new[] { 170, 5000 }
           select ("aaep", Crystal(strength, n, 0) with { Potential = Potential.Aaep }),
        .. from n in new[] { 4394, 6750, 8788 }
           from strength in new[] { 170, 1e4 }
           select ("pins", Crystal(strength, n, 0) with { Sampler = SamplerKind.Metropolis }),
        ("pins", Fluid(10, 4000) with { Sampler = SamplerKind.Metropolis }),
        ("pins", Fluid(130, 4000) with { Sampler = SamplerKind.Metropolis }),
        ("pins", Fluid(130, 11_000) with { Sampler = SamplerKind.Metropolis }),
        ("fluids", Fluid(1, 100)), ("fluids", Fluid(30, 30)), ("fluids", Fluid(30, 200)), ("fluids", Fluid(30, 900)),
        ("fluids", Fluid(130, 100)), ("fluids", Fluid(130, 300)), ("fluids", Fluid(130, 580)),
        ("fluids", Fluid(130, 700)), ("fluids", Fluid(130, 1500)), ("fluids", Fluid(3, 1500)),
        ("screened", Fluid(100, 580, 0.1)), ("screened", Fluid(20, 580, 0.5)), ("screened", Fluid(100, 300, 1)),
        ("screened", Fluid(5, 300, 2)), ("screened", Fluid(100, 580, 5)),
        ("mixtures", Fluid(100, 580) with { Mixture = Alike }), ("mixtures", Fluid(10, 400) with { Mixture = Unlike }),
        ("mixtures", Fluid(60, 400, 0.3) with { Mixture = Unlike }),
        ("aaep", Fluid(10, 1000) with { Potential = Potential.Aaep }),
        ("aaep", Fluid(100, 1000) with { Potential = Potential.Aaep }),
    ];

    private static readonly ChainSettings[] Chains =
    [
        .. from n in new[] { 4, 16, 54, 108 }
           from kappa in new[] { 0, 1.0 }
           select Crystal(1e6 * new Plasma(Potential.Ewald, kappa).Stiffness, n, kappa) with
           {
               Engine = EngineKind.Direct,
           },
        Crystal(1e5, 250, 0), Crystal(1e5, 256, 0.5), Crystal(3e5, 500, 0.1),
    ];

    public static void Run(Selection selection)
    {
        Console.WriteLine("| Sampler | Potential | κ | Charges | State | Γ | N | Recipe | Bias | Bound | | Noise |");
        foreach (ChainSettings settings in Cases.Where(x => selection.Has(x.Group)).Select(x => x.Settings))
        {
            Recipe[] recipes =
                [.. new[] { CostModel.Current, CostModel.BeforeRecipes }.Select(model => model.RecipeFor(settings))];
            recipes = [.. recipes.DistinctBy(recipe => (recipe.Forces, recipe.PinsByForces))];
            var errors = new EnergyErrors(settings, recipes);
            foreach (var (i, (bias, noise)) in errors.Measure(selection).Index())
                Print(settings, recipes[i], i == 0 ? "new" : "earlier", bias, noise);
        }

        // Whole chains of crystals so cold that u is MΓ + 3/2 + 11/Γ, less what the finite size takes.
        foreach (ChainSettings asked in Chains.Where(_ => selection.Has("chains")))
        {
            long moves = selection.Scaled(3e4 * asked.N);
            ChainSettings settings = asked with { Estimator = EstimatorKind.Reduced, BlockMoves = moves / 4 };
            double harmonic = settings.Gamma * Madelung.Ewald(settings.Matter.Lattice!, kappa: settings.Kappa) + 1.5;
            double expected = harmonic + 11 / settings.Strength + settings.Matter.Shift(settings.Gamma, settings.N);
            Measured u = Measured.Energy(settings, moves);
            Print(settings, CostModel.Current.RecipeFor(settings), "chain", u - expected, null);
        }
    }

    private static ChainSettings Fluid(double strength, int n, double kappa = 0) => new()
    {
        Gamma = Math.Round(strength / new Plasma(Potential.Ewald, kappa).Stiffness),
        N = n,
        Plasma = new(Potential.Ewald, kappa),
        Sampler = SamplerKind.Hybrid,
        Engine = EngineKind.Mesh,
    };

    private static ChainSettings Crystal(double strength, int n, double kappa) => Fluid(strength, n, kappa) with
    {
        State = Lattice.Bcc.Ions(Lattice.Bcc.CellsWithin(n)) == n ? MatterState.Bcc : MatterState.Fcc,
    };

    private static void Print(ChainSettings settings, Recipe recipe, string name, Measured bias, double? noise)
    {
        double bound = SystematicError.OfSums(settings, recipe), unit = 1e-8 * settings.Gamma;
        string noises = noise is null || recipe is not { Sampler: SamplerKind.Hybrid, Forces: { } mesh } ? ""
            : $"{noise:0.00} of {MeshNoise.Of(settings, mesh):0.00} kT";
        Console.WriteLine($"| {settings.Sampler} | {settings.Potential} | {settings.Kappa} | {settings.Mixture?.Spec} "
            + $"| {settings.State} | {settings.Gamma} | {settings.N} | {name} "
            + $"| {bias.Value / unit:0.00} ± {bias.Error / unit:0.00} | {bound / unit:0.00} "
            + $"| {bias.Verdict(bound)} | {noises} |");
    }
}
