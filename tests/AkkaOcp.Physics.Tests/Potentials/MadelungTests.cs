using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Tests.Potentials;

public class MadelungTests
{
    // N_s − N is from the tables of Demyanov and Levashov (2022). M is their value, recomputed to ten digits.
    [Theory]
    [InlineData("bcc", 1, 2, -1, -0.8333855523)]
    [InlineData("bcc", 3, 54, 5, -0.9036126204)]
    [InlineData("bcc", 4, 128, 9, -0.8998543234)]
    [InlineData("bcc", 8, 1024, -59, -0.8941085649)]
    [InlineData("bcc", 17, 9826, 15, -0.8956311412)]
    [InlineData("bcc", 37, 101306, 243, -0.8959879581)]
    [InlineData("bcc", 79, 986078, -543, -0.8959280516)]
    [InlineData("bcc", 171, 10000422, 203, -0.8959253698)]
    [InlineData("bcc", 369, 100486818, 763, -0.8959294166)]
    [InlineData("fcc", 1, 4, -3, -0.8504467087)]
    [InlineData("fcc", 2, 32, 11, -0.8971609993)]
    [InlineData("fcc", 4, 256, -7, -0.8947975328)]
    [InlineData("fcc", 8, 2048, 45, -0.8962085035)]
    [InlineData("fcc", 17, 19652, -175, -0.8957744003)]
    [InlineData("fcc", 37, 202612, 89, -0.8958525222)]
    [InlineData("fcc", 79, 1972156, -169, -0.8958673336)]
    [InlineData("fcc", 171, 20000844, -207, -0.8958733352)]
    [InlineData("fcc", 369, 200973636, 505, -0.8958739495)]
    public void The_AAEP_gives_the_tables_of_the_paper(string name, int cells, long n, long surplus, double expected)
    {
        var (constant, inSphere) = (Madelung.Aaep(Named(name), cells), Madelung.SitesInSphere(Named(name), cells));
        Assert.Equal((n, n + surplus), (Named(name).Ions(cells), inSphere));
        Assert.Equal(expected, constant, 2e-10);
    }

    [Theory]
    [InlineData("bcc", -0.895929255682)]
    [InlineData("fcc", -0.895873615195)]
    [InlineData("sc", -0.880059442112)]
    public void Ewald_gives_the_exact_constant_with_any_splitting(string name, double exact) =>
        Assert.All([0.3, 1, 2.5], splitting => Assert.Equal(exact, Madelung.Ewald(Named(name), splitting), 1e-12));

    [Theory]
    [InlineData("bcc", 1)]
    [InlineData("bcc", 5)]
    [InlineData("fcc", 3)]
    [InlineData("sc", 2)]
    [InlineData("sc", 7)]
    public void Both_sums_equal_the_energy_of_the_stored_lattice(string name, int cells)
    {
        Configuration ions = Named(name).Fill(cells);
        CancellationToken stop = TestContext.Current.CancellationToken;
        var (constant, inSphere) = (Madelung.Aaep(Named(name), cells), Madelung.SitesInSphere(Named(name), cells));
        Assert.Equal(Energy.Exact(ions, Potential.Aaep, null, stop), constant, 1e-11);
        Assert.Equal(Energy.IonsInSphere(ions, 1), inSphere);
        Assert.Equal(Energy.Exact(ions, Potential.Ewald, null, stop), Madelung.Ewald(Named(name)), 1e-9);
    }

    private static Lattice Named(string name) =>
        new[] { Lattice.Bcc, Lattice.Fcc, Lattice.SimpleCubic }.Single(lattice => lattice.Name == name);
}
