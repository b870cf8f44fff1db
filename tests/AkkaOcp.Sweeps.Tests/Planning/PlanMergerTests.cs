using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using static AkkaOcp.Sweeps.Tests.Planning.Typed;

namespace AkkaOcp.Sweeps.Tests.Planning;

public class PlanMergerTests
{
    private const string Point = "gamma=1 n=128 ";

    [Fact]
    public void The_same_request_changes_nothing()
    {
        SweepRecord stored = Stored(Point + "moves=1000", measured: 300);
        MergedPlan merged = Merge(stored, Point + "moves=1000");

        Assert.Equal(stored.Plan.Points, merged.Plan.Points);
        Assert.Empty(merged.Notes);
        Assert.Empty(merged.Plan.Held);
    }

    [Fact]
    public void An_extended_sweep_keeps_its_block_length_for_old_and_new_points()
    {
        MergedPlan merged = Merge(Stored(Point + "moves=1000", 1000), "gamma=1,2 n=128 moves=5000 replicas=3");

        Assert.Equal(2, merged.Plan.Points.Count);
        Assert.All(
            merged.Plan.Points,
            plan => Assert.Equal((5000, 200, 3), (plan.Moves, plan.Settings.BlockMoves, plan.Replicas)));
        Assert.Empty(merged.Notes);
    }

    [Fact]
    public void Fewer_points_replicas_and_moves_delete_nothing()
    {
        SweepRecord stored = Stored("gamma=1,2 n=128 moves=1000 replicas=2", 1000);
        MergedPlan merged = Merge(stored, Point + "moves=400");

        Assert.Equal(stored.Plan.Points, merged.Plan.Points);
        Assert.Equal([stored.Plan.Points[1].Key], merged.Plan.Held);
        Assert.Collection(
            merged.Notes,
            note => Assert.StartsWith("Γ = 1, N = 128: more moves", note, StringComparison.Ordinal),
            note => Assert.StartsWith("Γ = 1, N = 128: more replicas", note, StringComparison.Ordinal),
            note => Assert.StartsWith("Γ = 2, N = 128: not asked for", note, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(5000, 5000)]
    [InlineData(100, 400)]
    public void A_length_typed_too_large_can_be_taken_back(long asked, long planned) => Assert.Equal(
        planned,
        Merge(Stored(Point + "moves=1e8 block_moves=200", 330), Point + $"moves={asked}").Plan.Points[0].Moves);

    [Fact]
    public void A_smaller_target_error_extends()
    {
        PointPlan plan =
            Merge(Stored(Point + "target_error=1e-3", 4_000_000), Point + "target_error=1e-4").Plan.Points[0];
        Assert.Equal((1e-4, false), (plan.TargetError, plan.IsCapped));
    }

    [Theory]
    [InlineData("", "seed=2", "--seed 1, not 2")]
    [InlineData("seed=5", "", "--seed 5, not 1")]
    [InlineData("", "warmup=100", "--warmup auto, not 100")]
    [InlineData("warmup=100", "warmup=200", "--warmup 100, not 200")]
    [InlineData("", "block_moves=1e5", "--block-moves 2e6, not 1e5")]
    [InlineData("", "start=bcc", "--start auto, not bcc")]
    [InlineData("", "acceptance=0.3", "--acceptance 0.5, not 0.3")]
    [InlineData("", "engine=mesh", "--engine direct, not mesh")]
    public void Other_settings_are_refused_for_a_started_chain_and_taken_for_a_waiting_one(
        string before, string now, string difference)
    {
        AssertRefused(() => Merge(Stored(Point + before, 0), Point + now), "Γ = 1, N = 128", difference);
        Assert.Equal(Request(Point + now)[0].Plan, Merge(Stored(Point + before, null), Point + now).Plan.Points[0]);
    }

    [Fact]
    public void A_start_file_is_known_by_its_ions_and_not_by_its_name()
    {
        SweepRecord stored = Stored("gamma=1 start=a.xyz", 0);
        Assert.Empty(Merge(stored, "gamma=1 start=a-copy.xyz").Notes);
        AssertRefused(() => Merge(stored, "gamma=1 start=b.xyz"), "--start from a file");
    }

    [Theory]
    [InlineData("", "engine=direct")]
    [InlineData("engine=direct", "")]
    public void The_engine_that_a_chain_has_may_be_named_or_not(string before, string now)
    {
        SweepRecord stored = Stored(Point + before, 0);
        Assert.Equal(stored.Plan.Points, Merge(stored, Point + now).Plan.Points);
    }

    [Fact]
    public void The_smallest_fitted_n_reaches_the_held_points_of_its_gamma() => Assert.Equal(
        [500, null, 500],
        Merge(Stored("gamma=1,2 n=128", 0), "gamma=1 n=1000 fit_min_n=500").Plan.Points.Select(plan => plan.FitMinN));

    [Fact]
    public void Too_many_blocks_or_chains_are_refused()
    {
        AssertRefused(() => Merge(null, Point + "block_moves=1"), "--block-moves");
        AssertRefused(() => Merge(null, "gamma=1,2,3,4 n=2,3,4 replicas=1e4"), "120000 chains");
    }

    private static MergedPlan Merge(SweepRecord? stored, string flags) =>
        PlanMerger.Merge("sweep", Request(flags), stored);

    /// <summary>A sweep whose chains have each measured so many moves, or have not started.</summary>
    private static SweepRecord Stored(string flags, long? measured)
    {
        SweepPlan plan = Merge(null, flags).Plan;
        var summary =
            new ChainSummary { Phase = ChainPhase.Measuring, Engine = EngineKind.Direct, Moves = measured ?? 0 };
        return new(
            plan,
            plan.Points.SelectMany(point => point.Chains).Where(_ => measured is not null)
                .ToDictionary(key => key, _ => new ChainRecord(summary, [], 1, [])),
            new Dictionary<ChainKey, string>());
    }
}
