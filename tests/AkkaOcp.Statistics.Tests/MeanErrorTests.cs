using CsCheck;

namespace AkkaOcp.Statistics.Tests;

public class MeanErrorTests
{
    [Theory]
    [InlineData(0.5)]
    [InlineData(5)]
    [InlineData(40)]
    public void The_error_follows_the_correlation_time(double tau)
    {
        const int length = 100_000;
        MeanError[] errors =
            [.. Enumerable.Range(0, 40).Select(seed => MeanError.Of(new(Autoregressive.Series(seed, length, tau)))!)];

        double exact = Math.Sqrt(2 * tau / length);
        Assert.InRange(errors.Average(x => x.Error) / exact, 0.97, 1.06);
        Assert.InRange(errors.Average(x => x.ByReblocking) / exact, 0.88, 1.10);
    }

    [Fact]
    public void A_slow_mode_with_a_twentieth_of_the_variance_is_found()
    {
        const int length = 200_000;
        double mean = Enumerable.Range(0, 20).Average(seed => MeanError.Of(new(
            Autoregressive.Series(seed, length, 0.5).Zip(
                Autoregressive.Series(seed + 100, length, 500),
                (fast, slow) => fast + (Math.Sqrt(0.05) * slow))))!.Error);

        Assert.InRange(mean / Math.Sqrt((1 + (0.05 * 1000)) / length), 0.9, 1.15);
    }

    [Fact]
    public void A_bin_of_one_sample_barely_changes_the_error_of_long_bins()
    {
        double[] means = Autoregressive.Series(1, 500, 0.5);
        var whole = new BinnedSeries(means, means.Select(_ => 10_000.0));
        var ragged = new BinnedSeries([.. means, 100], [.. whole.Lengths, 1]);

        Assert.Equal(whole.Mean, ragged.Mean, 1e-4);
        Assert.Equal(1, MeanError.Of(ragged)!.Error / MeanError.Of(whole)!.Error, 0.01);
    }

    [Fact]
    public void A_constant_or_tiny_series_has_no_error()
    {
        Assert.Null(MeanError.Of(new(Enumerable.Repeat(-0.1, 3000))));
        Assert.Null(MeanError.Of(new([1.0, 2, 3])));
    }

    [Fact]
    public void The_error_scales_with_the_series_and_ignores_its_offset() =>
        Gen.Select(Gen.Int, Gen.Int[4, 3000], Gen.Double[1e-6, 10]).Sample(
            (seed, length, scale) =>
            {
                double[] series = Autoregressive.Series(seed, length, 3);
                double moved = MeanError.Of(new(series.Select(x => (scale * x) - 87.5)))!.Error;
                Assert.Equal(1, moved / scale / MeanError.Of(new(series))!.Error, 1e-5);
            },
            seed: "0N0XIzNsQ0O2",
            threads: 1);

    [Fact]
    public void A_series_refuses_what_has_no_mean()
    {
        Assert.Throws<ArgumentException>(() => new BinnedSeries([]));
        Assert.Throws<ArgumentException>(() => new BinnedSeries([double.NaN]));
        Assert.Throws<ArgumentException>(() => new BinnedSeries([1.0, 2], [1.0]));
        Assert.Throws<ArgumentException>(() => new BinnedSeries([1.0], [0.0]));
    }

    [Fact]
    public void The_jackknife_error_of_a_mean_is_the_usual_one()
    {
        double[] values = [2, 3, 7, 12];
        Assert.Equal(Math.Sqrt(62.0 / 3 / 4), Jackknife.Error(4, i => (values.Sum() - values[i]) / 3), 1e-12);
    }
}
