using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Theory;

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
        Assert.Equal(-1.17038, CrystalForm.Of(MatterState.Bcc).Constant, 1e-5);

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
}
