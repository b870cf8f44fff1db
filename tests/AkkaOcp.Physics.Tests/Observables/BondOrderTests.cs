using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Observables;

namespace AkkaOcp.Physics.Tests.Observables;

public class BondOrderTests
{
    // Steinhardt, Nelson and Ronchetti (1983), for 14 and 12 neighbours.
    [Theory]
    [InlineData(StartKind.Bcc, 250, 0.03637, 0.51069)]
    [InlineData(StartKind.Fcc, 256, 0.19094, 0.57452)]
    public void A_perfect_lattice_has_the_published_order(StartKind lattice, int n, double q4, double q6)
    {
        var settings = new ChainSettings { Gamma = 200, N = n, Start = lattice };
        var order = new BondOrder(settings);

        order.Load(Chain.Start(settings).Checkpoint().Ions);

        Assert.Equal(q4, order.Averaged(17).Q4, 1e-5);
        Assert.Equal(q6, order.Averaged(17).Q6, 1e-5);
    }

    // Close-packed layers in a cube: 7 × 4 × 4 rectangular cells of four ions, or for fcc 5³ cubic ones.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Hexagonal_stacking_is_not_taken_for_fcc(bool isHexagonal)
    {
        (double X, double Y, double Z)[] basis = [(0, 0, 0), (0.5, 0.5, 0), (0.5, 1 / 6.0, 0.5), (0, 2 / 3.0, 0.5)];
        Configuration ions = isHexagonal ? new(4 * 7 * 4 * 4) : Lattice.Fcc.Fill(5);
        for (int ion = 0; ion < ions.Count && isHexagonal; ion++)
        {
            var (cell, (x, y, z)) = (ion / 4, basis[ion % 4]);
            ions[ion] = Position.FromFractions((cell % 7 + x) / 7, (cell / 7 % 4 + y) / 4, (cell / 28 + z) / 4);
        }

        var order = new OrderSums(new BondOrder(new() { Gamma = 2000, N = ions.Count })
            .Sample(new(ions, 0, default, new Crew(), default)).ToArray());

        Assert.Equal(isHexagonal ? (0, 0, 1) : (0, 1, 0), (order.Bcc, order.Fcc, order.Other));
    }

    [Fact]
    public void Watching_changes_no_move()
    {
        var settings = new ChainSettings { Gamma = 150, N = 128, WarmupMoves = 50_000 };
        Chain watched = Chain.Start(settings), alone = Chain.Start(settings);
        watched.Measure([Observable.BondOrder]);

        watched.Advance(200_000);
        alone.Advance(200_000);

        Assert.NotEmpty(watched.Summary.OpenBlock!.TalliesOf(Observable.BondOrder.Name));
        Assert.Equal(alone.Summary.Checksum, watched.Summary.Checksum);
    }
}
