using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers.Metropolis;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Chains;

/// <summary>Metropolis chains with screening and with several charges.</summary>
public class PlasmaChainTests
{
    [Theory]
    [InlineData(Potential.Aaep, 0, "1:3,3:1", 60, 5, 20_000)]
    [InlineData(Potential.Ewald, 1.5, "1:2,2:1,9:1", 12, 20, 1500)]
    public void Every_engine_makes_the_plain_algorithm_s_moves(
        Potential potential, double kappa, string mixture, int n, double gamma, long moves)
    {
        ChainSettings settings = Settings(potential, kappa, mixture, n, gamma) with { WarmupMoves = moves };
        Outcome plain = Samples.Run(settings, moves, Samples.Plain);

        foreach (EngineKind engine in new[] { EngineKind.Direct, EngineKind.Mesh })
        {
            Outcome fast = Samples.Run(settings with { Engine = engine }, moves);
            Assert.Equal(plain.Summary.Checksum, fast.Summary.Checksum);
            Assert.Equal(plain.U, fast.U, 1e-4 * Math.Abs(plain.U));
        }
    }

    [Theory]
    [InlineData(Potential.Ewald, 1, null, 700, 100, true)]
    [InlineData(Potential.Ewald, 0.5, null, 1500, 0.01, true)]
    [InlineData(Potential.Ewald, 6, null, 3000, 3000, false)]
    [InlineData(Potential.Ewald, 5, "1:1,2:1", 2100, 10, false)]
    [InlineData(Potential.Ewald, 0.5, "6:1,8:1", 600, 10, true)]
    [InlineData(Potential.Aaep, 0, "1:3,2:1,3:1,6:2,8:1,10:1,26:1,100:0.2", 2200, 3, true)]
    public void The_mesh_engine_makes_the_direct_one_s_moves_at_every_width(
        Potential potential, double kappa, string? mixture, int n, double gamma, bool hasMesh)
    {
        ChainSettings settings = Settings(potential, kappa, mixture, n, gamma);
        Assert.Equal(hasMesh, CostModel.Current.Moves.Fastest(gamma, n, settings.Plasma).HasMesh);
        Outcome direct = Samples.Run(settings with { Engine = EngineKind.Direct }, 30_000);

        foreach (var width in Samples.Widths)
        {
            Outcome mesh = Samples.Run(settings with { Engine = EngineKind.Mesh }, 30_000, width: width);
            Assert.Equal(direct.Summary.Checksum, mesh.Summary.Checksum);
            Assert.Equal(direct.U, mesh.U, Math.Max(direct.UErr / 10, 1e-6 * Math.Abs(direct.U)));

            // A wrong estimate would still give these moves, by sending all of them to the full sum.
            Assert.InRange(mesh.Summary.Guard.Recomputed, 1, mesh.Summary.Guard.Moves / 8);
        }
    }

    [Fact]
    public void Each_species_is_tuned_to_the_acceptance_by_a_step_of_its_own()
    {
        var chain = Chain.Start(Settings(Potential.Aaep, 0, "1:1,4:1", 200, 100) with { WarmupMoves = 200_000 });

        chain.Advance(0);

        // An ion sits in a well whose stiffness goes about as its charge.
        var steps = ((MetropolisMemory)chain.Checkpoint().Cursor.Sampler).Species;
        Assert.InRange((double)steps[0].Step / steps[1].Step, 1.7, 2.6);
    }

    [Fact]
    public void A_tiled_mixture_is_resumed_and_extended_in_mid_swap_without_changing_a_bit()
    {
        ChainSettings settings = Settings(Potential.Ewald, 0, "1:1,2:1,5:1", 1001, 10) with { Start = StartKind.Tiled };
        Outcome whole = Samples.Run(settings, 9000);

        var chain = Chain.Start(settings);
        var blocks = new List<Block>();
        var random = new Random(1);
        foreach (long moves in new[] { 950, 9000 })
        {
            do
            {
                chain = random.Next(20) == 0 ? Chain.Resume(settings, chain.Checkpoint()) : chain;
                blocks.AddRange(chain.Advance(moves, TimeSpan.Zero, null, TestContext.Current.CancellationToken));
            }
            while (chain.Summary.Checksum is null);
        }

        whole.AssertSameBits(new Outcome(blocks, chain.Summary));
    }

    [Fact]
    public void A_mixture_of_one_charge_is_the_plain_plasma() =>
        Samples.Run(Settings(Potential.Aaep, 0, null, 100, 10), 10_000)
            .AssertSameBits(Samples.Run(Settings(Potential.Aaep, 0, "6:0.3,6:0.7", 100, 10), 10_000));

    private static ChainSettings Settings(Potential potential, double kappa, string? mixture, int n, double gamma) =>
        new()
        {
            Gamma = gamma,
            N = n,
            Plasma = new(potential, kappa, Mixture.FromSpec(mixture)),
            WarmupMoves = 20_000,
            BlockMoves = 10_000,
        };
}
