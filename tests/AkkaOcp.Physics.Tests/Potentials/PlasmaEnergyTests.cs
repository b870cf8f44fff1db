using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Potentials;

/// <summary>Energies and forces with screening and with several charges.</summary>
public class PlasmaEnergyTests
{
    private const string Eight = "1:3,2:1,3:1,6:2,8:1,10:1,26:1,100:0.2";

    public static TheoryData<Potential, double, string?, int> Plasmas => new()
    {
        { Potential.Ewald, 0.3, null, 300 },
        { Potential.Ewald, 2, null, 400 },
        { Potential.Ewald, 6, "1:1,2:1", 900 },
        { Potential.Ewald, 0, Eight, 500 },
        { Potential.Ewald, 1, "6:1,8:2", 301 },
        { Potential.Aaep, 0, "1:3,3:1", 700 },
    };

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    // From an independent program's sums over images and waves.
    [Theory]
    [InlineData(Potential.Ewald, 1, null, -0.558819165632)]
    [InlineData(Potential.Ewald, 0.001, null, -0.261849443444)]
    [InlineData(Potential.Ewald, 10, null, -5.007010430742)]
    [InlineData(Potential.Ewald, 0, "1:0.5,3:0.25,26:0.25", -0.289140968191)]
    [InlineData(Potential.Aaep, 0, "1:0.5,3:0.25,26:0.25", -0.309475701043)]
    [InlineData(Potential.Ewald, 2.5, "6:0.75,8:0.25", -1.290971531400)]
    public void The_exact_energy_is_the_known_one(Potential potential, double kappa, string? mixture, double known)
    {
        var ions = new Configuration(40);
        for (uint i = 0; i < ions.Count; i++)
            ions[(int)i] =
                new(i * (i * 2654435761 + 40503), i * (i * 2246822519 + 3266489917), i * (i * 668265263 + 374761393));

        Assert.All(Samples.Widths, width => Assert.Equal(
            known,
            Energy.Exact(
                ions, new Cell(ions, 1, new(potential, kappa, Mixture.FromSpec(mixture)), width).Sums, new(), Stop),
            1e-10));
    }

    // From the same program.
    [Theory]
    [InlineData(0.5, -0.9216713385, -0.9216306464)]
    [InlineData(1, -0.9967064678, -0.9967013087)]
    [InlineData(2, -1.2690259411, -1.2690791415)]
    [InlineData(3, -1.6511436762, -1.6511936573)]
    [InlineData(5, -2.5595964376, -2.5596056767)]
    public void The_screened_lattice_sums_are_the_known_ones(double kappa, double bcc, double fcc)
    {
        Assert.Equal(bcc, Madelung.Ewald(Lattice.Bcc, kappa: kappa), 1e-10);
        Assert.Equal(fcc, Madelung.Ewald(Lattice.Fcc, 1.3, kappa), 1e-10);
        Assert.Equal(bcc, Energy.Exact(Lattice.Bcc.Fill(4), new Plasma(Potential.Ewald, kappa), new(), Stop), 2e-10);
    }

    [Theory]
    [MemberData(nameof(Plasmas))]
    public void The_exact_forces_are_the_gradient_of_the_energy(
        Potential potential, double kappa, string? mixture, int n)
    {
        const uint Step = 1 << 12;
        var plasma = new Plasma(potential, kappa, Mixture.FromSpec(mixture));
        Configuration ions = Samples.RandomIons(n, 3);
        var cell = new Cell(ions, 1, plasma, Processor.Width);

        Force[] forces = Forces.Of(ions, plasma, new Crew());

        foreach (int ion in new[] { 0, n / 2, n - 1 })
        {
            Position at = ions[ion];
            double rise = cell.Charges.Of(ion) * cell.Coupling
                * cell.Sums.ExactChange(ions, 0, n, ion, at with { Y = at.Y - Step }, at with { Y = at.Y + Step });
            double expected = -rise / (2 * Step / Position.Side * cell.Box.Side);
            Assert.Equal(expected, forces[ion].Y, 1e-7 * (1 + Math.Abs(expected)));
        }
    }

    [Theory]
    [MemberData(nameof(Plasmas))]
    public void Every_force_field_gives_the_exact_forces_and_energy(
        Potential potential, double kappa, string? mixture, int n)
    {
        var plasma = new Plasma(potential, kappa, Mixture.FromSpec(mixture));
        Configuration ions = Samples.RandomIons(n, 4);
        Force[] exact = Forces.Of(ions, plasma, new Crew());
        double energy = Energy.Exact(ions, plasma, new(), Stop);

        // A mesh errs most in what an ion feels of itself, which goes as z².
        double size = Math.Sqrt(Enumerable.Range(0, n).Select(plasma.Charges(n).Of).Average(z => z * z * z * z));
        ForceLayout layout =
            CostModel.Current.Forces.Fastest(new() { Gamma = 100, N = n, Plasma = plasma, State = MatterState.Fluid });
        Assert.Equal(kappa < 5, layout.HasMesh);

        // The mesh misses the short waves of the AAEP's kink, whatever the charges.
        IForceField plain = layout.Build(new Cell(ions, 1, potential, Processor.Width));
        plain.Ions.Load(ions);
        plain.ForcesAndEnergy(new Crew(), Stop);
        double bound = potential == Potential.Aaep ? RmsError(plain, Forces.Of(ions, potential, new Crew())) : 3e-4;

        foreach (VectorWidth width in Samples.Widths)
        {
            var cell = new Cell(ions, 1, plasma, width);
            foreach (IForceField field in new IForceField[] { new DirectForces(cell), layout.Build(cell) })
            {
                field.Ions.Load(ions);
                Assert.Equal(energy, field.ForcesAndEnergy(new Crew(), Stop) / n, 4e-6 * size);
                Assert.InRange(RmsError(field, exact), 0, bound * size);
            }
        }
    }

    [Fact]
    public void The_mesh_energy_of_a_large_screened_mixture_is_the_exact_one()
    {
        var plasma = new Plasma(Potential.Ewald, 1.5, Mixture.FromSpec("1:1,4:1,7:1"));
        Configuration ions = Samples.RandomIons(4500, 6);

        Assert.Equal(Energy.Exact(ions, plasma, new(), Stop), Energy.ByMesh(ions, plasma, new(), Stop), 3e-7);
    }

    [Theory]
    [InlineData(0.01, null, 30)]
    [InlineData(1, "1:1,5:1", 300)]
    [InlineData(8, null, 700)]
    public void The_virial_s_sample_is_the_energy_and_its_slope(double kappa, string? mixture, int n)
    {
        var settings =
            new ChainSettings { Gamma = 3, N = n, Plasma = new(Potential.Ewald, kappa, Mixture.FromSpec(mixture)) };
        Configuration ions = Samples.RandomIons(n, 5);
        double U(double factor) => 3 * Energy.Exact(ions, settings.Plasma with { Kappa = factor * kappa }, new(), Stop);

        double[] sample = Observable.Virial.Begin(settings, CostModel.Current.RecipeFor(settings))
            .Sample(new(ions, 0, default, new Crew(), Stop)).ToArray();

        Assert.Equal(U(1), sample[1], 3e-6);
        Assert.Equal((U(1.001) - U(0.999)) / 0.002, sample[2], 3e-6);
    }

    [Theory]
    [InlineData("6:1,8:1", 101, 51, 50)]
    [InlineData("8:2,6:1", 100, 33, 67)]
    [InlineData("1:999,2:1", 1000, 999, 1)]
    public void A_cell_holds_the_fractions_as_well_as_it_can(string spec, int n, int first, int second)
    {
        Mixture mixture = Mixture.FromSpec(spec)!;

        Assert.Equal([first, second], mixture.Counts(n));
        Assert.Equal([first, second], mixture.In(n).Counts(n));
        Assert.Equal(mixture, Mixture.FromSpec(mixture.Spec));
    }

    private static double RmsError(IForceField field, Force[] exact) => Math.Sqrt(
        field.Ions.ForcesByIon(exact.Length).Zip(exact, (found, known) => found.Plus(known.Times(-1)))
            .Average(miss => miss.X * miss.X + miss.Y * miss.Y + miss.Z * miss.Z));
}
