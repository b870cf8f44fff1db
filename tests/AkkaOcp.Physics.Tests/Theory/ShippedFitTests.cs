using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Theory;
using MathNet.Numerics;

namespace AkkaOcp.Physics.Tests.Theory;

/// <summary>The fits of mixing, screening and transport.</summary>
public class ShippedFitTests
{
    private static readonly Mixture CarbonOxygen = new((6, 1), (8, 1));

    // The background's part is 1.5e13 here, so the fit's own error lies far below the last place.
    [Fact]
    public void No_error_is_smaller_than_the_rounding_of_its_value()
    {
        Thermodynamics x = Eos.Shipped.Screened(1e-8).At(1e-3);

        Assert.All(
            [(x.UPair, x.UPairErr), (x.PressurePair, x.PressurePairErr), (x.SoundSpeed, x.SoundSpeedErr),
                (x.CompressibilityPair, x.CompressibilityPairErr)],
            pair => Assert.InRange(pair.Item2, Math.BitIncrement(pair.Item1) - pair.Item1, 1e-14 * pair.Item1));
    }

    [Fact]
    public void A_jet_has_the_derivatives_of_its_formula()
    {
        static Jet F(double l, double k) => Jet.Gamma(Math.Exp(l)) is var g && Jet.Kappa(k) is var kappa
            ? (g * kappa).Atan() / (1 + g.Pow(0.7) + kappa * kappa).Log() - (-kappa * g).Exp()
            : default;
        const double H = 1e-5;
        var (at, byGamma, byKappa) = (F(0.3, 1.2), (F(0.3 + H, 1.2) - F(0.3 - H, 1.2)) / (2 * H),
            (F(0.3, 1.2 + H) - F(0.3, 1.2 - H)) / (2 * H));

        double[] expected = [byGamma.Value, byKappa.Value, byGamma.L / 2, byGamma.K, byKappa.K / 2, byGamma.LL / 3,
            byKappa.LL, byGamma.KK, byKappa.KK / 3];
        Assert.All([at.L, at.K, at.LL, at.LK, at.KK, at.LLL, at.LLK, at.LKK, at.KKK], (double x, int i) =>
            Assert.Equal(expected[i], x, 1e-8));
    }

    [Theory]
    [InlineData(MatterState.Fluid)]
    [InlineData(MatterState.Bcc)]
    [InlineData(MatterState.Fcc)]
    public void Refitting_the_shipped_data_gives_the_shipped_coefficients(MatterState state)
    {
        AssertSame(ShippedScreened.Of(state).Linear,
            ScreenedFit.Of(ShippedScreened.Of(state).Form, ShippedScreened.Limits(state)).Linear);
        if (ShippedMixing.Of(state) is { } mixing)
            AssertSame(mixing.Linear, MixingFit.Of(Eos.Shipped.FitOf(state)!, ShippedMixing.Data(state)).Linear);
    }

    [Fact]
    public void So_does_refitting_the_limits_of_transport()
    {
        AssertSame(
            ShippedTransport.Fits.Diffusion.Linear, TransportFit.Of(ShippedTransport.Limits("diffusion")).Linear);
        AssertSame(
            ShippedTransport.Fits.Viscosity.Linear, TransportFit.Of(ShippedTransport.Limits("viscosity")).Linear);
    }

    [Theory]
    [InlineData(MatterState.Fluid, 0.3)]
    [InlineData(MatterState.Fluid, 150)]
    [InlineData(MatterState.Bcc, 300)]
    [InlineData(MatterState.Fcc, 300)]
    public void As_the_screening_vanishes_the_plain_fit_is_left(MatterState state, double gamma)
    {
        var (plain, faint) = (Eos.Shipped.At(gamma, state), Eos.Shipped.Screened(1e-8).At(gamma, state));

        Assert.Equal(plain.F, faint.F, 1e-6);
        Assert.Equal(plain.Compressibility, faint.Compressibility, 1e-6);
    }

    [Theory]
    [InlineData(MatterState.Bcc, 2.7)]
    [InlineData(MatterState.Fcc, 4.8)]
    public void A_cold_screened_crystal_is_harmonic(MatterState state, double kappa) => Assert.Equal(
        Matter.Of(new(Potential.Ewald, kappa), state).FreeEnergyForm!.Known(1e7).Value,
        Eos.Shipped.Screened(kappa).At(1e7, state).F,
        1e-3);

    [Fact]
    public void At_any_screening_the_states_follow_each_other_once_and_are_sound()
    {
        foreach (Eos eos in Generate.LinearSpaced(21, 0, 5).Select(Eos.Shipped.Screened))
        {
            Thermodynamics[] rows = [.. Generate.LogSpaced(500, -8, 6).Select(gamma => eos.At(gamma))];
            Assert.Equal(rows.Select(x => x.State).Order(), rows.Select(x => x.State));
            Assert.All(rows, x => Assert.Equal(x.Gamma < eos.Freezing!.Gamma, x.State == MatterState.Fluid));
            Assert.All(rows, x => Assert.True(
                x is { U: < 0, Cv: > -1e-9 and < 2.3 } && !(x.CompressibilityPair <= 0.999), $"{x.Gamma}, {x.Kappa}"));
        }
    }

    // Hamaguchi, Farouki and Dubin (1997) give ±6% at κ = 3. A sweep at κ = 1 alone gave 223.2(3), and four chains
    // gave the slope there from the two states alone.
    [Fact]
    public void The_melting_line_meets_its_target_and_the_known_values()
    {
        static double Melting(double kappa) => Eos.Shipped.Screened(kappa).Freezing!.Gamma;
        Assert.All(Generate.LinearSpaced(21, 0, 5).Select(kappa => Eos.Shipped.Screened(kappa).Freezing!), point =>
            Assert.InRange(point.GammaErr / point.Gamma, 3e-4, point.Kappa <= 3 ? 0.005 : 0.01));
        Assert.All(
            PublishedPhases.Melting, x => Assert.Equal(1, Melting(x.Kappa) / x.Gamma, x.Kappa <= 3 ? 0.06 : 0.1));
        Assert.Equal(223.2, Melting(1), 3 * double.Hypot(0.3, Eos.Shipped.Screened(1).Freezing!.GammaErr));
        Assert.Equal(0.487, Math.Log(Melting(1.01) / Melting(0.99)) / 0.02, 0.01);
        Assert.InRange(TriplePoint.Shipped.Kappa, 4.2, 4.9);
    }

    // From six chains of an independent program, with 432 ions and no correction for that.
    [Theory]
    [InlineData(0.25, 200, 0.0921, 0.0007)]
    [InlineData(0.5, 220, 0.1245, 0.0008)]
    [InlineData(0.75, 205, 0.0814, 0.0007)]
    public void The_crystal_has_the_known_free_energy_of_mixing(double x, double gamma, double g, double error)
    {
        Thermodynamics mixed = Eos.Shipped.Mixed(new((6, 1 - x), (8, x))).At(gamma, MatterState.Bcc);
        Assert.Equal(g, mixed.F - Eos.Shipped.At(gamma).F, 3 * double.Hypot(error, mixed.FErr));
    }

    // From chains of 1500 ions, which are not fitted.
    [Theory]
    [InlineData(0.5, -108.5522)]
    [InlineData(1, -117.8396)]
    public void A_screened_mixture_has_the_energy_of_a_direct_run(double kappa, double u)
    {
        Thermodynamics mixed = Eos.Shipped.Mixed(CarbonOxygen).Screened(kappa).At(120);

        Assert.Equal(u, mixed.U, 1.5 * double.Hypot(0.001, mixed.UErr));
        Assert.InRange(mixed.UErr, 0, 0.02);
    }

    // samples/carbon-oxygen.toml integrates u from weak coupling.
    [Theory]
    [InlineData(1, 0.00111, 0.00008)]
    [InlineData(10, 0.0033, 0.0002)]
    [InlineData(100, 0.0051, 0.0006)]
    public void The_fluid_s_free_energy_of_mixing_is_that_from_weak_coupling(double gamma, double beyond, double error)
    {
        Thermodynamics mixed = Eos.Shipped.Mixed(CarbonOxygen).At(gamma);
        double linear = Mixing.Linear(Blend.Of(CarbonOxygen), gamma, Eos.Shipped.Fits[0])!.F.Value;
        Assert.Equal(beyond, mixed.F - linear, 2 * double.Hypot(error, mixed.FErr));
    }

    [Theory]
    [InlineData(6, 8)]
    [InlineData(8, 10)]
    public void A_diagram_meets_its_targets_and_has_a_common_tangent(double first, double second)
    {
        PhaseDiagram diagram = Eos.Shipped.Diagram(first, second);

        Assert.All(diagram.Rows, row =>
            Assert.True(row.GammaErr < 0.003 * row.Gamma && row.SolidErr[1] < 0.005 && !row.Extrapolated));
        Assert.All(diagram.Rows, row => Assert.Equal(
            PublishedPhases.Separation(diagram.Charges)!(row.Liquid[1]), row.Solid[1] - row.Liquid[1], 0.015));
        Assert.InRange(diagram.Azeotrope!.Fraction, 0.05, 0.25);

        FreezingPoint half = diagram.Rows[20];
        double F(MatterState state, double x)
        {
            Mixture ions = new((first, 1 - x), (second, x));
            double gamma = half.Gamma * ions.Mean(5 / 3.0) / new Mixture((first, 1), (second, 1)).Mean(5 / 3.0);
            return Eos.Shipped.Mixed(ions).At(gamma, state).F + ions.Species.Sum(
                one => one.Fraction * Math.Log(one.Fraction * one.Z / ions.Mean(1)));
        }

        double chord = (F(MatterState.Bcc, half.Solid[1]) - F(MatterState.Fluid, 0.5)) / (half.Solid[1] - 0.5);
        Assert.Equal(chord, (F(MatterState.Fluid, 0.501) - F(MatterState.Fluid, 0.499)) / 0.002, 1e-4);
        Assert.Equal(chord,
            (F(MatterState.Bcc, half.Solid[1] + 0.001) - F(MatterState.Bcc, half.Solid[1] - 0.001)) / 0.002, 1e-4);
    }

    [Fact]
    public void A_crystal_melts_where_its_liquid_froze_and_a_trace_changes_nothing()
    {
        FreezingPoint plain = Eos.Shipped.Mixed(CarbonOxygen).Freezing!;
        FreezingPoint traced = Eos.Shipped.Mixed(new((6, 1), (8, 1), (10, 1e-9))).Freezing!;
        Mixture crystal = new((6, plain.Solid[0]), (8, plain.Solid[1]));

        Assert.Equal(plain.Gamma, traced.Gamma, 1e-3);
        Assert.Equal(plain.SolidErr[1], traced.SolidErr[1], 1e-5);
        Assert.Equal(plain.Gamma * crystal.Mean(5 / 3.0) / CarbonOxygen.Mean(5 / 3.0),
            Eos.Shipped.Mixed(crystal).Solidus!.Value, 1e-3);
    }

    // In MESA's Skye, equal carbon and oxygen freeze at Γ = 215 by the one rule and 246 by the other.
    [Theory]
    [InlineData(MixingRule.Ogata, 215)]
    [InlineData(MixingRule.Potekhin, 246)]
    public void The_published_rules_freeze_about_where_stellar_codes_have_them(MixingRule rule, double gamma) =>
        Assert.Equal(1, new Coexistence(
            Eos.Shipped.Model, Blend.Of(CarbonOxygen), 0, true, rule).Find()!.Value.Gamma / gamma, 0.04);

    private static void AssertSame(LinearFit shipped, LinearFit anew)
    {
        Assert.True(shipped.Fit.Passes);
        Assert.All(shipped.Coefficients, (c, k) =>
        {
            double[] alone = [.. shipped.Coefficients.Select((_, j) => j == k ? 1.0 : 0)];
            Assert.Equal(anew.Coefficients[k], c, 1e-3 * anew.At(alone).Error);
            Assert.Equal(1, shipped.At(alone).Error / anew.At(alone).Error, 1e-4);
        });
    }
}
