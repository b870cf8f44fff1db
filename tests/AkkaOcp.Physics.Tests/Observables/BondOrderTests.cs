using AkkaOcp.Physics.Chains;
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
