using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Potentials;

public class ForcesTests
{
    [Theory]
    [InlineData(Potential.Aaep, 2)]
    [InlineData(Potential.Aaep, 37)]
    [InlineData(Potential.Aaep, 301)]
    [InlineData(Potential.Ewald, 2)]
    [InlineData(Potential.Ewald, 37)]
    [InlineData(Potential.Ewald, 301)]
    public void Forces_are_the_numerical_gradient_of_the_energy(Potential potential, int n)
    {
        Configuration ions = Samples.RandomIons(n, 3);
        Force[] forces = Forces.Of(ions, potential, new Crew());
        foreach (int ion in new[] { 0, n / 2, n - 1 })
        {
            Assert.Equal(-Slope(ions, potential, ion, new(1, 0, 0)), forces[ion].X, 1e-6);
            Assert.Equal(-Slope(ions, potential, ion, new(0, 1, 0)), forces[ion].Y, 1e-6);
            Assert.Equal(-Slope(ions, potential, ion, new(0, 0, 1)), forces[ion].Z, 1e-6);
        }

        AssertNear(default, forces.Aggregate((sum, force) => sum.Plus(force)), 1e-9);
    }

    [Fact]
    public void A_pair_at_half_the_box_feels_its_two_images_cancel()
    {
        var ions = new Configuration(2) { [1] = Position.FromFractions(0.1, 0.5, 0) };
        var box = new Box(2);
        double across = 0.1 * box.Side, r = box.Side * Math.Sqrt(0.26);
        Force[] forces = Forces.Of(ions, Potential.Aaep, new Crew());
        AssertNear(new(2 * across * (1 / (r * r * r) - 1.0 / box.N), 0, 0), forces[1], 1e-9);
        AssertNear(default, forces[0].Plus(forces[1]), 1e-14);
    }

    [Fact]
    public void Every_vector_width_gives_the_same_AAEP_forces()
    {
        Configuration ions = Samples.RandomIons(203, 4);
        Force[] expected = Forces.Of(ions, Potential.Aaep, new Crew());
        foreach (var width in Samples.Widths)
            Assert.All(expected.Zip(Forces.Aaep(ions, width, new Crew())), f => AssertNear(f.First, f.Second, 1e-11));
    }

    [Fact]
    public void Ewald_forces_depend_neither_on_the_splitting_nor_on_the_crew()
    {
        Configuration ions = Samples.RandomIons(400, 5);
        double side = new Box(ions.Count).Side;
        Force[] wide = Forces.Ewald(ions, side / 2, new Crew());
        Assert.All(wide.Zip(Forces.Ewald(ions, side / 3.3, new Crew())), f => AssertNear(f.First, f.Second, 1e-9));
        Assert.Equal(wide, Samples.WithCrew(1, crew => Forces.Ewald(ions, side / 2, crew)));
    }

    // ∂(U/Γ)/∂r by central differences, with an error of O(step⁴).
    private static double Slope(Configuration ions, Potential potential, int ion, Position axis)
    {
        const int Step = 1 << 16;
        return (8 * (Total(Step) - Total(-Step)) - Total(2 * Step) + Total(-2 * Step))
            / (12 * Step / Position.Side * new Box(ions.Count).Side);

        double Total(int by)
        {
            Configuration moved = ions.Copy();
            moved[ion] = ions[ion].Shifted(new(axis.X * (uint)by, axis.Y * (uint)by, axis.Z * (uint)by));
            return ions.Count * Energy.Exact(moved, potential);
        }
    }

    private static void AssertNear(Force expected, Force actual, double tolerance)
    {
        Assert.Equal(expected.X, actual.X, tolerance);
        Assert.Equal(expected.Y, actual.Y, tolerance);
        Assert.Equal(expected.Z, actual.Z, tolerance);
    }
}
