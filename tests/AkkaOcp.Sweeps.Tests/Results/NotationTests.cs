using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Tests.Results;

public class NotationTests
{
    [Theory]
    [InlineData(-0.571938, 0.00015, "−0.57194(15)")]
    [InlineData(-0.00086193, 7.42e-7, "−0.00086193(74)")]
    [InlineData(1.23456, 0.0996, "1.23(10)")]
    [InlineData(12.34, 1.5, "12.3(1.5)")]
    [InlineData(1234.4, 15.0, "1234(15)")]
    [InlineData(12_346.0, 230.0, "12350 ± 230")]
    [InlineData(-1e-5, 0.02, "0.000(20)")]
    [InlineData(-0.5, null, "−0.5")]
    [InlineData(-0.5, 0.0, "−0.5")]
    [InlineData(null, null, "–")]
    [InlineData(double.NaN, 1.0, "–")]
    public void An_error_counts_in_the_last_digits(double? value, double? error, string text) =>
        Assert.Equal(text, Notation.WithError(value, error));

    [Theory]
    [InlineData(4.57e-6, 0, "untested, with no degree of freedom")]
    [InlineData(1.234, 2, "χ²/dof = 1.23/2")]
    public void A_fit_with_no_degree_of_freedom_is_untested(double chi2, int dof, string text) =>
        Assert.Equal(text, Notation.ChiSquared(new(chi2, dof)));

    [Theory]
    [InlineData(150, "150")]
    [InlineData(1000, "1000")]
    [InlineData(10_000, "1e4")]
    [InlineData(25_000_000_000, "2.5e10")]
    [InlineData(123_000, "123000")]
    public void A_count_is_short_but_exact(long count, string text) => Assert.Equal(text, Notation.Count(count));
}
