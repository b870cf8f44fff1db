using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Potentials;

public class EwaldTests
{
    [Theory]
    [InlineData(1.5)]
    [InlineData(3)]
    [InlineData(9)]
    public void The_splitting_parameter_changes_nothing(double alpha)
    {
        var (sum, random) = (new EwaldSum(alpha), new Random(1));
        for (int sample = 0; sample < 100; sample++)
        {
            double x = random.NextDouble() - 0.5, y = random.NextDouble() - 0.5, z = random.NextDouble() - 0.5;
            Assert.Equal(default(Ewald).Plain(x, y, z), sum.Potential(x, y, z), 1e-13);
        }

        Assert.Equal(default(Ewald).AtContact, sum.Potential(1e-5, 0, 0) - 1e5, 1e-9);
    }

    [Fact]
    public void Lattices_have_their_Madelung_constants()
    {
        static double Of(Configuration ions) =>
            Energy.Exact(ions, Potential.Ewald, stop: TestContext.Current.CancellationToken);
        Assert.Equal(-0.895929255682, Of(Lattice.Bcc.Fill(1)), 1e-11);
        Assert.Equal(-0.895929255682, Of(Lattice.Bcc.Fill(11)), 1e-10);
        Assert.Equal(-0.895873615195, Of(Lattice.Fcc.Fill(5)), 1e-10);
        Assert.Equal(-0.880059442112, Of(Lattice.SimpleCubic.Fill(7)), 1e-10);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(100)]
    public void Both_engines_make_the_plain_algorithms_moves(double gamma)
    {
        var settings = new ChainSettings { Gamma = gamma, N = 11, Potential = Potential.Ewald, WarmupMoves = 1000 };
        string? plain = Samples.Run(settings, 4000, Samples.Plain).Summary.Checksum;
        foreach (EngineKind engine in new[] { EngineKind.Direct, EngineKind.Mesh })
        {
            foreach (var width in Samples.Widths)
                Assert.Equal(
                    plain, Samples.Run(settings with { Engine = engine }, 4000, width: width).Summary.Checksum);
        }
    }

    // Demyanov and Levashov's Ewald value. The AAEP gives −87.487 here.
    [Fact]
    public void A_small_cell_at_strong_coupling_has_the_papers_energy()
    {
        var settings = new ChainSettings { Gamma = 100, N = 100, Potential = Potential.Ewald, BlockMoves = 150_000 };
        Outcome run = Samples.Run(settings, 4_500_000);
        Assert.Equal(-87.5327, run.U, 4 * double.Hypot(0.0034, run.UErr));
    }
}
