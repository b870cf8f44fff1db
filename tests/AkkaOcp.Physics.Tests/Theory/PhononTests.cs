using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Theory;
using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Physics.Tests.Theory;

public class PhononTests
{
    // As Potekhin and Chabrier (2000) quote them.
    [Theory]
    [InlineData(MatterState.Bcc, -2.49389)]
    [InlineData(MatterState.Fcc, -2.45373)]
    public void The_mean_logarithm_is_the_published_one(MatterState state, double published) =>
        Assert.Equal(published, new Phonons(Lattice.Of(state)!).MeanLogarithm(), 5e-6);

    [Fact]
    public void The_constant_of_the_harmonic_bcc_crystal_is_the_published_one() =>
        Assert.Equal(
            -1.17038, ((CrystalForm)Matter.Of(Potential.Ewald, MatterState.Bcc).FreeEnergyForm!).Constant, 1e-5);

    [Theory]
    [InlineData(MatterState.Bcc)]
    [InlineData(MatterState.Fcc)]
    public void The_squared_frequencies_of_any_wave_add_up_to_that_of_the_plasma(MatterState state)
    {
        var phonons = new Phonons(Lattice.Of(state)!);
        var random = new Random(5);

        for (int wave = 0; wave < 20; wave++)
        {
            var matrix =
                phonons.DynamicalMatrix([3 * random.NextDouble(), 2 * random.NextDouble(), random.NextDouble()]);

            Assert.Equal(1, matrix.Trace(), 1e-11);
            Assert.All(matrix.Evd().EigenValues, square => Assert.InRange(square.Real, 0, 1));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public void A_frozen_wave_has_the_energy_that_the_matrix_gives(double kappa)
    {
        // A wave with n = (1, 2, 0) in a cell of five unit cells a side, polarised at random. Lengths are in L.
        const double Amplitude = 2e-4;
        double[] along = [0.36, -0.48, 0.8];
        var plasma = new Plasma(Potential.Ewald, kappa);
        Configuration sites = Lattice.Bcc.Fill(5), ions = sites.Copy();
        for (int ion = 0; ion < ions.Count; ion++)
        {
            var (x, y, z) = sites[ion].ToFractions();
            double shift = Amplitude * double.CosPi(2 * (x + 2 * y));
            ions[ion] = Position.FromFractions(x + shift * along[0], y + shift * along[1], z + shift * along[2]);
        }

        double U(Configuration of) => Energy.Exact(of, plasma, new(), CancellationToken.None);
        double rise = U(ions) - U(sites);

        var matrix = new Phonons(Lattice.Bcc, kappa).DynamicalMatrix([Math.PI / 5, 2 * Math.PI / 5, 0]);
        double square = Vector<double>.Build.Dense(along) * matrix * Vector<double>.Build.Dense(along);
        Assert.Equal(1, rise / (0.75 * square * Math.Pow(Amplitude * new Box(ions.Count).Side, 2)), 1e-4);
    }
}
