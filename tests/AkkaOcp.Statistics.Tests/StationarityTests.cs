namespace AkkaOcp.Statistics.Tests;

public class StationarityTests
{
    [Theory]
    [InlineData(0.5)]
    [InlineData(5)]
    public void Noise_is_hardly_ever_flagged(double tau) =>
        Assert.InRange(Enumerable.Range(0, 1000).Count(seed => Find(seed, tau, _ => 0) is not null), 0, 3);

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.6)]
    [InlineData(0.9)]
    public void A_jump_is_found_with_its_size_and_place(double at) => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        var change = Find(seed, 2, time => time > at ? -4 : 0);

        Assert.Equal(-4, change!.Size, 1.1);
        Assert.Equal(at, change.JumpAt!.Value, 0.02);
    });

    [Fact]
    public void A_trend_is_told_from_a_jump() => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        var change = Find(seed, 2, time => 5 * time);

        Assert.Equal(5, change!.Size, 1.1);
        Assert.Null(change.JumpAt);
    });

    private static LevelChange? Find(int seed, double tau, Func<double, double> level) =>
        new Stationarity(_ => 0)
            .Find(new(Autoregressive.Series(seed, 640, tau).Select((noise, t) => noise + level(t / 640.0))));
}
