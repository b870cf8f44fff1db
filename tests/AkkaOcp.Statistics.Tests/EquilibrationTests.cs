namespace AkkaOcp.Statistics.Tests;

public class EquilibrationTests
{
    [Theory]
    [InlineData(0.5, 3)]
    [InlineData(4, 4)]
    [InlineData(12, 12)]
    public void A_warm_up_outlasts_the_relaxation_but_not_by_much(double tau, double relaxation)
    {
        // The transient starts at 100σ, and so sinks below 0.1σ after ln(1000) relaxation times.
        int[] ends =
            [.. Enumerable.Range(0, 200).Select(seed => End(seed, tau, t => 100 * Math.Exp(-t / relaxation))).Order()];

        Assert.True(ends[0] > Math.Log(1000) * relaxation, $"The earliest ended after {ends[0]} bins.");
        Assert.True(ends[100] < 25 * relaxation, $"Half took over {ends[100]} bins.");
    }

    [Fact]
    public void A_steady_drift_never_settles() =>
        Assert.All(Enumerable.Range(0, 100), seed => Assert.Equal(int.MaxValue, End(seed, 0.5, t => -t)));

    [Fact]
    public void A_constant_trace_settles_once_it_has_16_bins()
    {
        Assert.False(Equilibration.HasSettled(new double[15]));
        Assert.True(Equilibration.HasSettled(new double[16]));
    }

    private static int End(int seed, double tau, Func<int, double> transient)
    {
        double[] trace = [.. Autoregressive.Series(seed, 512, tau).Select((noise, t) => noise + transient(t))];
        return Enumerable.Range(2, 63).Select(eighths => 8 * eighths)
            .FirstOrDefault(bins => Equilibration.HasSettled(trace.AsSpan(0, bins)), int.MaxValue);
    }
}
