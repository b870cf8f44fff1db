using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Samplers.Hybrid;

public class ColdCrystalTests
{
    private static readonly ChainSettings Cold = new()
    {
        Gamma = 1e6,
        N = 1024,
        Potential = Potential.Ewald,
        State = MatterState.Bcc,
        Sampler = SamplerKind.Hybrid,
    };

    // The mesh's energy is noisy by 0.7 kT here, and that of the perfect lattice is rounded down by 60 kT.
    [Fact]
    public void A_chain_on_a_noisy_mesh_leaves_its_lattice_and_keeps_its_step()
    {
        var chain = Chain.Start(Cold with
        {
            Gamma = 3e5,
            N = 500,
            Kappa = 0.1,
            State = MatterState.Fcc,
            Engine = EngineKind.Mesh,
            WarmupMoves = 3_000_000,
        });
        var outcome = new Outcome(chain.Advance(1_500_000), chain.Summary);

        Assert.InRange(chain.Summary.Step, 1, 2.8);
        Assert.InRange(outcome.Acceptance, 0.3, 1);
        Assert.Equal(3e5 * Madelung.Ewald(Lattice.Fcc, kappa: 0.1) + 1.5, outcome.U, 0.15);
    }

    [Theory]
    [InlineData(1e6, 1024, 0, EngineKind.Direct)]
    [InlineData(1e6, 432, 1, EngineKind.Direct)]
    [InlineData(1e4, 2_000_000, 0, EngineKind.Direct)]
    [InlineData(1e6, 1024, 5, EngineKind.Mesh)]
    [InlineData(2e4, 2000, 0, EngineKind.Mesh)]
    public void A_mesh_is_taken_only_while_its_noise_is_bearable(double gamma, int n, double kappa, EngineKind engine)
    {
        ChainSettings settings = Cold with { Gamma = gamma, N = n, Kappa = kappa };
        ChainSettings byMesh = settings with { Engine = EngineKind.Mesh };
        bool works = engine == EngineKind.Mesh;

        Assert.Equal(engine, CostModel.Current.RecipeFor(settings).Engine);
        Assert.Equal(works, byMesh.Problem() is null);
        Assert.Equal(
            works ? SamplerKind.Hybrid : SamplerKind.Metropolis,
            CostModel.Current.RecipeFor(byMesh with { Sampler = SamplerKind.Auto }).Sampler);
    }

    [Theory]
    [InlineData(100, 0, null)]
    [InlineData(20, 1, null)]
    [InlineData(2000, 0, MatterState.Bcc)]
    public void Other_hybrid_chains_keep_their_sums(double gamma, double kappa, MatterState? state)
    {
        ChainSettings settings = Cold with { Gamma = gamma, Kappa = kappa, State = state };
        Recipe before = CostModel.BeforeRecipes.RecipeFor(settings), now = CostModel.Current.RecipeFor(settings);

        Assert.Equal((before.Engine, 0, false), (now.Engine, now.EnergyNoise, now.Forces!.IsUnbiased));
    }
}
