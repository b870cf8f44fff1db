using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Samplers.Metropolis;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Potentials;

public class EnergyTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    // From an independent program that loops over images.
    [Theory]
    [InlineData(Potential.Aaep, -0.800900812506)]
    [InlineData(Potential.Ewald, -0.785328690387)]
    public void Two_ions_have_the_known_energy(Potential potential, double expected)
    {
        double side = new Box(2).Side;
        var ions = new Configuration(2)
        {
            [0] = Position.FromFractions(
                0.27289144119961767 / side, 1.7211231702425442 / side, 1.5512129577408915 / side),
            [1] = Position.FromFractions(
                0.5180407518326434 / side, 1.006220038898723 / side, 0.9129085292508134 / side),
        };
        Assert.Equal(expected, Energy.Exact(ions, potential, stop: Stop), 1e-9);
    }

    // Demyanov and Levashov's Madelung tables, recomputed to ten digits.
    [Theory]
    [InlineData("bcc", 3, -0.9036126204, 5)]
    [InlineData("bcc", 17, -0.8956311412, 15)]
    [InlineData("fcc", 2, -0.8971609993, 11)]
    [InlineData("fcc", 8, -0.8962085035, 45)]
    public void Lattices_have_the_papers_energy(string name, int cells, double madelung, int surplus)
    {
        Configuration ions = (name == "bcc" ? Lattice.Bcc : Lattice.Fcc).Fill(cells);
        Assert.Equal(madelung, Energy.Exact(ions, Potential.Aaep, stop: Stop), 2e-10);
        Assert.Equal(ions.Count + surplus, Energy.IonsInSphere(ions, 7));
    }

    [Theory]
    [InlineData(Potential.Aaep, 3)]
    [InlineData(Potential.Aaep, 65)]
    [InlineData(Potential.Aaep, 2111)]
    [InlineData(Potential.Ewald, 3)]
    [InlineData(Potential.Ewald, 130)]
    public void The_vector_sum_equals_the_plain_one(Potential potential, int n)
    {
        Configuration ions = Samples.RandomIons(n, n);
        double plain = new PlainEngine(new Cell(ions, 1, potential, Samples.Widths[0])).Energy(new Crew(), Stop);
        foreach (var width in Samples.Widths)
            Assert.Equal(plain, Energy.Exact(ions, new Cell(ions, 1, potential, width).Sums, new Crew(), Stop), 1e-11);
    }

    [Fact]
    public void A_crew_changes_no_bit()
    {
        Configuration ions = Samples.RandomIons(5000, 3);
        Assert.Equal(
            Energy.Exact(ions, Potential.Aaep, stop: Stop),
            Samples.WithCrew(2, crew => Energy.Exact(ions, Potential.Aaep, crew, Stop)));
    }
}
