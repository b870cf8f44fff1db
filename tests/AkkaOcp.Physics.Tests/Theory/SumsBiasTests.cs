using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Tests.Support;
using AkkaOcp.Physics.Theory;
using MathNet.Numerics.Distributions;

namespace AkkaOcp.Physics.Tests.Theory;

public class SumsBiasTests
{
    // The earlier sums are off by 2.8e-7, 1.1e-6 and 3.1e-7 Γ. A cold crystal's bias is the error of its energy.
    [Theory]
    [InlineData(MatterState.Fcc, 256, 0.5)]
    [InlineData(MatterState.Fcc, 500, 0.05)]
    [InlineData(MatterState.Bcc, 432, 0.2)]
    public void A_screened_crystal_s_energy_is_within_its_bound_and_a_new_chain_s_is_small(
        MatterState state, int n, double kappa)
    {
        ChainSettings settings = Crystal(1e5, n, state) with { Kappa = kappa, Engine = EngineKind.Mesh };
        Configuration ions = Displaced(settings, out _);
        Recipe now = CostModel.Current.RecipeFor(settings), before = CostModel.BeforeRecipes.RecipeFor(settings);
        double exact = Energy.Exact(ions, settings.Plasma, new Crew(), TestContext.Current.CancellationToken);

        foreach (var cell in Samples.Widths.Select(width => new Cell(ions, settings.Gamma, settings.Plasma, width)))
        {
            Assert.Equal(exact, ByField(now, cell), 5e-8);
            Assert.Equal(exact, ByField(before, cell), SystematicError.OfSums(settings, before) / settings.Gamma);
        }

        Assert.InRange(
            SystematicError.OfSums(settings, now), 5e-8 * settings.Gamma, SystematicError.OfSums(settings, before) / 3);
    }

    // A width that this processor lacks takes the code that ARM does. Unfused, its products left 1.4e-7 Γ.
    [Theory]
    [InlineData(MatterState.Fcc, 256)]
    [InlineData(MatterState.Bcc, 432)]
    public void Every_width_has_the_same_bias(MatterState state, int n)
    {
        ChainSettings settings = Crystal(1e5, n, state) with { Engine = EngineKind.Mesh };
        var (ions, recipe) = (Displaced(settings, out _), CostModel.Current.RecipeFor(settings));

        double[] energies = [.. Samples.Widths
            .Select(width => ByField(recipe, new Cell(ions, settings.Gamma, settings.Plasma, width)))];

        Assert.Equal(energies.Min(), energies.Max(), 2e-8);
    }

    [Theory]
    [InlineData(MatterState.Fcc, 4)]
    [InlineData(MatterState.Fcc, 32)]
    [InlineData(MatterState.Bcc, 54)]
    public void The_bound_is_close_above_what_direct_forces_leave_in_a_reduced_estimate(MatterState state, int n)
    {
        ChainSettings settings =
            Crystal(1e6, n, state) with { Engine = EngineKind.Direct, Estimator = EstimatorKind.Reduced };
        double bias = Enumerable.Range(0, 600 / n).Average(seed =>
        {
            Configuration ions = Displaced(settings, out double[] d, seed);
            var field = new DirectForces(new Cell(ions, 1, settings.Plasma, Processor.Width));
            field.Ions.Load(ions);
            field.Forces(near: true, smooth: true, new Crew(), CancellationToken.None);
            return settings.Gamma / 2 * field.Ions.ForcesByIon(n).Zip(Forces.Of(ions, Potential.Ewald, new Crew()))
                .Select((f, i) => (f.First.X - f.Second.X) * d[i] + (f.First.Y - f.Second.Y) * d[n + i]
                    + (f.First.Z - f.Second.Z) * d[2 * n + i]).Average();
        });

        double bound = SystematicError.OfSums(settings, CostModel.Current.RecipeFor(settings));
        Assert.InRange(Math.Abs(bias), bound / 2, bound);
    }

    [Fact]
    public void A_large_Metropolis_crystal_measures_a_finer_energy_and_keeps_its_moves()
    {
        ChainSettings settings = Crystal(1000, 4394, MatterState.Bcc) with
        {
            Sampler = SamplerKind.Metropolis,
            Engine = EngineKind.Mesh,
            WarmupMoves = 10_000,
        };
        CostModel[] models = [CostModel.Current, CostModel.BeforeRecipes];
        Chain[] chains = [.. models.Select(model => Chain.Begin(settings, model.RecipeFor(settings), null))];
        Array.ForEach(chains, chain => chain.Advance(1));
        double exact = settings.Gamma * Energy.Exact(
            chains[0].Checkpoint().Ions, Potential.Ewald, null, TestContext.Current.CancellationToken);
        double Error(Chain chain) => Math.Abs(chain.Summary.OpenBlock!.U - exact);

        Assert.Equal(chains[1].Summary.Checksum, chains[0].Summary.Checksum);
        Assert.InRange(Error(chains[0]), 0, SystematicError.OfSums(settings, chains[0].Recipe));
        Assert.InRange(Error(chains[1]), 1e-6 * settings.Gamma, SystematicError.OfSums(settings, chains[1].Recipe));
    }

    [Fact]
    public void The_allowance_covers_every_new_chain()
    {
        Plasma[] plasmas =
        [
            Potential.Aaep, Potential.Ewald, new(Potential.Ewald, 0.3), new(Potential.Ewald, 1.5),
            new(Potential.Ewald, 6), new(Potential.Ewald, 0, new Mixture((1, 2), (3, 1))),
        ];
        IEnumerable<ChainSettings> all =
            from plasma in plasmas
            from gamma in new[] { 3, 160, 1e4, 1e6 }
            from n in new[] { 432, 11_664 }
            from sampler in new[] { SamplerKind.Metropolis, SamplerKind.Hybrid }
            from engine in new[] { EngineKind.Auto, EngineKind.Mesh }
            let state = gamma > 200 && !plasma.IsMixed ? MatterState.Bcc : (MatterState?)null
            select Crystal(gamma, n, state) with
            {
                Plasma = plasma,
                Sampler = sampler,
                Engine = engine,
                Estimator = EstimatorKind.Reduced,
            };

        Assert.All(all.Where(settings => settings.Problem() is null), settings => Assert.InRange(
            SystematicError.OfSums(settings, CostModel.Current.RecipeFor(settings)),
            0,
            Math.Min(new SumsBias(settings).OfNewChains(), settings.Matter.Allowance(settings.Gamma, settings.N))));
    }

    // u of one chain each, less δ and the shipped limit, by the benchmark "fluid-size".
    [Theory]
    [InlineData(20, 2.60e-2)]
    [InlineData(50, 3.8e-3)]
    public void The_allowance_covers_the_smallest_fluids(int n, double remainder) =>
        Assert.InRange(Matter.Of(Potential.Ewald, null).Allowance(30, n), remainder, 1.5 * remainder);

    private static ChainSettings Crystal(double gamma, int n, MatterState? state) =>
        new() { Gamma = gamma, N = n, Potential = Potential.Ewald, State = state, Sampler = SamplerKind.Hybrid };

    // The lattice with the phonons' mean square displacement. d has all x, then y and z, in a.
    private static Configuration Displaced(ChainSettings settings, out double[] d, int seed = 0)
    {
        var box = new Box(settings.N);
        Configuration ions = StartingConfiguration.Of(settings, null);
        d = new double[3 * box.N];
        Normal.Samples(new Random(seed), d, 0, Math.Sqrt(13.0 / 3 * (1 - 1 / box.Reach) / settings.Gamma));
        uint[][] axes = [ions.X, ions.Y, ions.Z];
        for (int i = 0; i < d.Length; i++)
            axes[i / box.N][i % box.N] += (uint)(long)(d[i] / box.Side * Position.Side);
        return ions;
    }

    private static double ByField(Recipe recipe, Cell cell)
    {
        IForceField field = ForceLayout.Field(recipe.Forces, cell);
        field.Ions.Load(cell.Ions);
        return field.ForcesAndEnergy(new Crew(), CancellationToken.None) / cell.Box.N;
    }
}
