using AkkaOcp.Physics.Theory;
using MathNet.Numerics;

namespace AkkaOcp.Physics.Tests.Theory;

public class PredictionTests
{
    // As Demyanov and Levashov (2022) print them, to one unit of the last digit.
    [Theory]
    [InlineData(0.01, -0.00086193, 1e-8)]
    [InlineData(0.05, -0.009386, 1e-6)]
    [InlineData(0.1, -0.025699174, 1e-9)]
    public void The_series_gives_Ortners_values(double gamma, double u, double digit) =>
        Assert.Equal(u, Prediction.Series(gamma).U!.Value, digit);

    // Caillol and Gilles (2010) up to Γ = 1, and Ng (1974) above.
    [Theory]
    [InlineData(0.1, -0.025688548, 1e-9)]
    [InlineData(1, -0.57045534, 1e-8)]
    [InlineData(20, -16.53771, 1e-5)]
    [InlineData(100, -86.97342, 1e-5)]
    public void Hnc_gives_the_published_values(double gamma, double u, double digit) =>
        Assert.Equal(u, Prediction.Hnc(gamma).U!.Value, digit);

    [Fact]
    public void Hnc_meets_the_series_at_its_weakest_coupling() =>
        Assert.Equal(1, Prediction.Hnc(0.001).U!.Value / Prediction.Series(0.001).U!.Value, 2e-6);

    [Fact]
    public void Hnc_converges_at_its_strongest_coupling_just_above_the_lattice() =>
        Assert.InRange(Prediction.Hnc(1000).U!.Value / 1000, -0.8959, -0.89);

    [Fact]
    public void The_coarse_curve_follows_the_fine_solution_from_end_to_end()
    {
        var curve = HypernettedChain.Curve();

        Assert.Equal((0.1, 200), (curve[0].Gamma, curve[^1].Gamma));
        Assert.All([curve[0], curve[8], curve[^1]], x => Assert.Equal(1, x.U / Prediction.Hnc(x.Gamma).U!.Value, 1e-3));
    }

    [Fact]
    public void The_fit_joins_Debye_Huckel_to_Caillols_energy_at_strong_coupling()
    {
        Assert.Equal(-0.027386128, Prediction.DebyeHuckel(0.1).U!.Value, 1e-9);
        Assert.Equal(1, Prediction.Fit(1e-6).U!.Value / Prediction.DebyeHuckel(1e-6).U!.Value, 1e-4);
        Assert.Equal(-87.52693, Prediction.Fit(100).U!.Value, 2.4e-4);
    }

    [Fact]
    public void Outside_its_range_a_theory_gives_a_reason_and_no_value() => Assert.All(
        [
            Prediction.DebyeHuckel(10), Prediction.Series(1), Prediction.Hnc(1e-4), Prediction.Hnc(2e3),
            Prediction.Fit(300),
        ],
        prediction => Assert.True(prediction is { U: null, Reason.Length: > 0 }));

    [Fact]
    public void The_series_free_energy_is_the_integral_of_its_energy() => Assert.Equal(
        Integrate.GaussLegendre(x => WeakCoupling.Series(Math.Exp(x)), -25, Math.Log(0.3), 128),
        WeakCoupling.SeriesFreeEnergy(0.3),
        1e-12);
}
