using AkkaOcp.Physics.Theory;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace AkkaOcp.Physics.Tests.Theory;

public class EosTests
{
    public static TheoryData<MatterState> States => [MatterState.Fluid, MatterState.Bcc];

    [Theory]
    [MemberData(nameof(States))]
    public void The_fit_describes_the_limits_and_predicts_each_that_is_left_out(MatterState state)
    {
        FreeEnergyFit fit = Eos.Shipped.FitOf(state)!;

        double[] pulls =
        [
            .. from limit in fit.Limits
               let others = FreeEnergyRegression.Fit(fit.Form, [.. fit.Limits.Except([limit])]).AsFitted(limit.Gamma)
               select (limit.U - others.U) / double.Hypot(limit.Error, others.UErr),
        ];

        Assert.True(fit.Fit.Passes);
        Assert.All(pulls, pull => Assert.InRange(pull, -3, 3));
        Assert.InRange(pulls.Sum(pull => pull * pull), 0, ChiSquared.InvCDF(pulls.Length, 0.99));
    }

    [Fact]
    public void Refitting_the_shipped_limits_gives_the_shipped_fit()
    {
        Eos refitted = EosFit.Of(ShippedFit.Limits());

        Assert.All(Eos.Shipped.Fits.SelectMany(fit => fit.Limits), limit =>
        {
            var (ours, anew) = (Eos.Shipped.At(limit.Gamma, limit.State), refitted.At(limit.Gamma, limit.State));
            Assert.Equal(anew.F, ours.F, 1e-4 * anew.FErr);
            Assert.Equal(anew.Cv, ours.Cv, 1e-4 * anew.CvErr);
            Assert.Equal(anew.FErr, ours.FErr, 1e-4 * anew.FErr);
            Assert.Equal(anew.UErr, ours.UErr, 1e-4 * anew.UErr);
        });
        Assert.Equal(refitted.Fits.Select(fit => fit.Fit.Dof), Eos.Shipped.Fits.Select(fit => fit.Fit.Dof));
    }

    [Theory]
    [InlineData(MatterState.Fluid, 0.02, 190)]
    [InlineData(MatterState.Fluid, 270, 3000)]
    [InlineData(MatterState.Bcc, 165, 1900)]
    public void Energy_and_heat_capacity_follow_from_the_free_energy(MatterState state, double low, double high)
    {
        Thermodynamics At(double gamma) => Eos.Shipped.At(gamma, state);

        double integral = Integrate.GaussLegendre(x => At(Math.Exp(x)).U, Math.Log(low), Math.Log(high), 64);

        Assert.Equal(At(high).F - At(low).F, integral, 1e-7);
        Assert.Equal(At(high).U - (At(1.001 * high).U - At(0.999 * high).U) / 0.002, At(high).Cv, 1e-5);
    }

    [Fact]
    public void The_fit_keeps_the_limits_of_weak_and_of_endless_coupling()
    {
        Assert.Equal(1, Eos.Shipped.At(1e-8).U / (-Math.Sqrt(3) / 2 * 1e-12), 1e-4);
        Assert.Equal(1.5, Eos.Shipped.At(1e6).U + 0.895929255682e6, 2e-5);
        Assert.True(Eos.Shipped.At(1e6).Extrapolated);
    }

    [Fact]
    public void At_any_coupling_no_energy_is_below_the_ground_state_and_the_free_energies_cross_once()
    {
        foreach (double gamma in Generate.LogSpaced(3000, -8, 6))
        {
            var (fluid, bcc) = (Eos.Shipped.At(gamma, MatterState.Fluid), Eos.Shipped.At(gamma, MatterState.Bcc));

            Assert.InRange(fluid.U, -0.895929255682 * gamma, 0);
            Assert.Equal(gamma > Eos.Shipped.Melting!.Gamma, bcc.F < fluid.F);
            Assert.True(gamma < 139.04 ? double.IsNaN(bcc.U) : Math.Abs(bcc.U + 0.895929255682 * gamma - 1.6) < 0.2);
        }
    }

    [Fact]
    public void The_continued_fluid_finds_the_fitted_one_within_its_error()
    {
        Thermodynamics known = Eos.Shipped.At(200, MatterState.Fluid);

        var continued = new Thermodynamics(
            200, 0, MatterState.Fluid, SupercooledFluid.At(200, Eos.Shipped.At(50), -0.895929255682));

        Assert.InRange(Math.Abs(continued.U - known.U) / continued.UErr, 0.1, 1);
        Assert.InRange(Math.Abs(continued.F - known.F) / continued.FErr, 0.03, 1);
        Assert.InRange(Math.Abs(continued.Cv - known.Cv) / continued.CvErr, 0.03, 1);
    }

    [Fact]
    public void The_melting_point_that_names_metastable_states_is_the_fit_s() =>
        Assert.Equal(MeltingPoint.OfBcc, Eos.Shipped.Melting!.Gamma, 0.05);

    [Fact]
    public void The_form_for_screened_fluids_finds_the_same_melting_point_as_the_screening_vanishes()
    {
        MeltingPoint screened = EosFit.Of(Eos.Shipped.Fits.SelectMany(fit => fit.Limits), kappa: 1e-6).Melting!;

        Assert.Equal(Eos.Shipped.Melting!.Gamma, screened.Gamma, screened.GammaErr);
        Assert.InRange(screened.GammaErr, 0.03, 0.15);
    }

    // Limits drawn about Potekhin and Chabrier's fluid and Farouki and Hamaguchi's crystal, which has no defects.
    [Fact]
    public void The_error_of_the_melting_point_covers_the_truth()
    {
        var fluid = PotekhinChabrier.Published;
        var harmonic = Eos.Shipped.FitOf(MatterState.Bcc)!.Form;
        double U(StateLimit at) => at.State == MatterState.Fluid
            ? fluid.Energy(at.Gamma)
            : harmonic.Known(Jet.Gamma(at.Gamma)).L + (10.9 + (247 + 1.765e5 / at.Gamma) / at.Gamma) / at.Gamma;
        double truth = FindRoots.OfFunction(
            g => fluid.FreeEnergy(g) - harmonic.Known(g).Value + (10.9 + (247 / 2.0 + 1.765e5 / 3 / g) / g) / g, 170,
            180);
        var noise = new Normal(new Random(1));

        // Their form is too rough for our errors at weak coupling.
        StateLimit[] design = [.. Eos.Shipped.Fits.SelectMany(fit => fit.Limits)
            .Select(limit => limit with { Error = Math.Max(limit.Error, 1e-4), Systematic = 0 })];
        double[] pulls =
        [
            .. from trial in Enumerable.Range(0, 100)
               let eos = EosFit.Of([.. design.Select(x => x with { U = U(x) + x.Error * noise.Sample() })])
               let found = eos.Melting!
               let error = double.Hypot(eos.Fits[0].AsFitted(truth).FErr, eos.Fits[1].AsFitted(truth).FErr)
               select (found.Gamma - truth) / (found.Gamma * error / found.LatentHeat),
        ];

        Assert.Equal(175, truth, 0.4);
        Assert.InRange(Math.Sqrt(pulls.Average(pull => pull * pull)), 0.6, 1.2);
    }
}
