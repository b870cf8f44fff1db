using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Physics.Tests.Theory;

public class FluidShiftTests
{
    // Energies of long AAEP chains, and u − δ from an independent evaluation of the sums.
    [Theory]
    [InlineData(0.01, 100, -0.00207543, -0.0008618, 1e-7)]
    [InlineData(0.1, 100, -0.02991552, -0.025692, 1e-6)]
    [InlineData(1, 100, -0.57658573, -0.57152, 1e-5)]
    [InlineData(1, 1000, -0.57193883, -0.57143, 1e-5)]
    [InlineData(10, 100, -8.00401856, -7.99892, 1e-5)]
    public void The_aaep_shift_has_its_known_values(double gamma, int n, double u, double corrected, double digit) =>
        Assert.Equal(corrected, u - FluidShift.Of(gamma, n, Potential.Aaep), digit / 2);

    [Theory]
    [InlineData(0.7)]
    [InlineData(4)]
    [InlineData(25)]
    public void The_split_image_sum_equals_the_plain_one(double x)
    {
        var range = Enumerable.Range(-45, 91);
        double plain = range.Sum(i => range.Sum(j => range.Select(k => Math.Sqrt((i * i) + (j * j) + (k * k)))
            .Where(r => r > 0).Sum(r => Math.Exp(-x * r) / r)));

        Assert.Equal(plain, FluidShift.ImageSum(x), 1e-10);
    }

    [Theory]
    [InlineData(Potential.Ewald, -1.760118884 / 2)]
    [InlineData(Potential.Aaep, -0.9)]
    public void A_cell_far_smaller_than_the_Debye_length_is_an_ideal_gas(Potential potential, double madelung)
    {
        // Uncorrelated ions leave only each ion's energy with its own images and background.
        const double gamma = 1e-7;
        double u = WeakCoupling.DebyeHuckel(gamma) + FluidShift.Of(gamma, 125, potential);

        Assert.Equal(madelung, u * 5 / gamma, 1e-4);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(100)]
    public void A_large_cell_lacks_half_a_kT_in_all(double gamma) =>
        Assert.Equal(-0.5, 1e7 * FluidShift.Of(gamma, 10_000_000, Potential.Aaep), 0.02);
}
