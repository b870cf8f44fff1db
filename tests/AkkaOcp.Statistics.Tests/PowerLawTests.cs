using CsCheck;

namespace AkkaOcp.Statistics.Tests;

public class PowerLawTests
{
    private static readonly double[] Sizes = [100, 300, 1e3, 1e4, 1e5];

    [Theory]
    [InlineData(0.25, 2)]
    [InlineData(0.96, -0.45)]
    [InlineData(1.6, -380)]
    public void An_exact_law_is_recovered(double exponent, double amplitude)
    {
        var law = PowerLaw.Of(
            [.. Sizes.Select(n => new SizedValue(n, -8 + (amplitude * Math.Pow(n, -exponent)), 1e-6))])!;

        Assert.True(law.IsExponentKnown);
        Assert.Equal(-8, law.Limit, 1e-8);
        Assert.Equal(exponent, law.Exponent, 1e-7);
        Assert.Equal(1, law.Amplitude / amplitude, 1e-6);
        Assert.Equal(2, law.Fit.Dof);
    }

    [Fact]
    public void Flat_values_leave_the_exponent_open_and_the_error_wider_than_their_mean_has()
    {
        var law = PowerLaw.Of([.. Sizes.Select(n => new SizedValue(n, -8, 1e-3))])!;

        Assert.False(law.IsExponentKnown);
        Assert.Equal(-8, law.Limit, 1e-12);
        Assert.InRange(law.Error, 1.5e-3 / Math.Sqrt(5), 2e-3);
    }

    [Fact]
    public void Values_that_do_not_converge_have_no_limit() =>
        Assert.Null(PowerLaw.Of([.. Sizes.Select(n => new SizedValue(n, Math.Log(n), 1e-3))]));

    [Fact]
    public void Two_sizes_have_no_limit_however_often_they_are_measured() =>
        Assert.Null(PowerLaw.Of([new(100, 1, 0.1), new(100, 1.1, 0.1), new(200, 2, 0.1), new(200, 2.1, 0.1)]));

    [Fact]
    public void Any_table_gives_finite_figures_or_none() =>
        Gen.Select(Gen.Int[2, 1_000_000], Gen.Double[-100, 100], Gen.Double[-9, 2])
            .Select((n, value, digits) => new SizedValue(n, value, Math.Pow(10, digits))).Array[0, 7].Sample(
                values => PowerLaw.Of(values) is not { } law
                    || (double.IsFinite(law.Limit + law.Error + law.Amplitude + law.Fit.Chi2) && law.Error > 0),
                seed: "0N0XIzNsQ0O2",
                iter: 300,
                threads: 1);
}
