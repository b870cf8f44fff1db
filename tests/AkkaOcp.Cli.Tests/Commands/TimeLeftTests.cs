using AkkaOcp.Cli.Estimating;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Cli.Tests.Commands;

public class TimeLeftTests
{
    private const long Moves = 1_000_000_000;

    private static readonly ChainSummary Quarter =
        new() { Phase = ChainPhase.Measuring, Engine = EngineKind.Direct, Moves = Moves / 4 };

    [Fact]
    public void A_chain_goes_on_at_the_speed_that_it_has_shown() =>
        Assert.Equal(3000, Left(Point(100), new(Quarter, [], 1000, []), workers: 8)!.Value, 30.0);

    [Fact]
    public void Waiting_chains_are_as_slow_as_the_started_one_and_share_the_workers() => Assert.Equal(
        (3000 + (3 * 4000)) / 2.0,
        Left(Point(100) with { Replicas = 4 }, new(Quarter, [], 1000, []), workers: 2)!.Value,
        150.0);

    [Fact]
    public void Tiling_shows_no_moves_and_so_tells_nothing_of_the_speed() => Assert.Equal(
        Left(Point(1_000_000), null, workers: 1),
        Left(Point(1_000_000), new(Quarter with { Phase = ChainPhase.Tiling, Moves = 0 }, [], 60, []), workers: 1));

    [Fact]
    public void Without_workers_the_time_is_unknown() => Assert.Null(Left(Point(100), null, workers: 0));

    private static PointPlan Point(int n) =>
        new() { Settings = new() { Gamma = 1, N = n, WarmupMoves = 0 }, Moves = Moves };

    private static double? Left(PointPlan point, ChainRecord? first, int workers)
    {
        Dictionary<ChainKey, ChainRecord> chains = first is null ? [] : new() { [new(point.Key, 0)] = first };
        var record = new SweepRecord(new("sweep", [point]), chains, new Dictionary<ChainKey, string>());
        return TimeLeft.Add(SweepAnalysis.Analyse(record), record, workers).SecondsLeft;
    }
}
