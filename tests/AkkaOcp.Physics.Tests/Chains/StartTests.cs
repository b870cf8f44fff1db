using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Chains;

public class StartTests
{
    [Theory]
    [InlineData(80)]
    [InlineData(73)]
    public void Doubling_gives_distinct_copies_of_the_small_cell(int n)
    {
        Configuration small = Samples.RandomIons(10, 1);
        Configuration large = Tiling.Double(small, new ChainSettings { Gamma = 1, N = n }, 0);
        Position[] ions = [.. Enumerable.Range(0, large.Count).Select(ion => large[ion])];

        Assert.Equal(n, ions.Distinct().Count());
        Assert.Equal(
            Enumerable.Range(0, 10).Select(ion => (small[ion].X & ~1u, small[ion].Y & ~1u, small[ion].Z & ~1u)),
            ions.Select(p => (2 * p.X, 2 * p.Y, 2 * p.Z)).Distinct());
    }

    [Theory]
    [InlineData(StartKind.Auto, 20_000, 0)]
    [InlineData(StartKind.Auto, 1_000_000, 2)]
    [InlineData(StartKind.Tiled, 8, 0)]
    [InlineData(StartKind.Tiled, 9, 1)]
    [InlineData(StartKind.Random, 1_000_000, 0)]
    public void Large_cells_are_tiled(StartKind start, int n, int levels) =>
        Assert.Equal(levels, Tiling.Levels(new ChainSettings { Gamma = 1, N = n, Start = start }));

    [Fact]
    public void A_tiled_start_begins_near_equilibrium()
    {
        // Equilibrium is −8.0, a cell of 250 ions fluctuates by 0.05, and a random start is near 0.
        var settings = new ChainSettings { Gamma = 10, N = 1999, Start = StartKind.Tiled, WarmupMoves = 0 };
        Assert.Equal(-8.0, Samples.Run(settings, 10).U, 0.25);
    }

    [Theory]
    [InlineData(StartKind.Bcc, 100, "54 or 128")]
    [InlineData(StartKind.Fcc, 1000, "864 or 1372")]
    [InlineData(StartKind.Fcc, 3, "N = 4,")]
    public void An_N_that_fits_no_lattice_is_refused_with_the_nearest(StartKind start, int n, string nearest)
    {
        var settings = new ChainSettings { Gamma = 1, N = n, Start = start };
        Assert.Contains(nearest, settings.Problem(), StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => Chain.Start(settings));
    }
}
