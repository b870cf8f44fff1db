using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;
using MathNet.Numerics.Distributions;
using static AkkaOcp.Sweeps.Tests.Planning.Typed;

namespace AkkaOcp.Sweeps.Tests.Analysis;

public class PilotTests
{
    private const string Auto = "sampler=auto estimator=auto";

    [Fact]
    public void A_large_cell_reaches_its_target_in_a_few_sweeps_and_resumes_to_the_bit()
    {
        PointPlan plan = Plan($"gamma=3 n=24000 target_error=4e-4 {Auto}");
        var whole = Chain.Begin(plan.Settings, plan.Recipe, null);
        long moves = StoppingRule.ExpectedMoves(plan, null);
        PointResult point = whole.Analyse(whole.Advance(moves));

        Assert.Equal((2400, true), (point.PilotN, point.UErrReliable));
        Assert.Empty(point.Warnings);
        Assert.InRange(point.Moves + point.WarmupMoves, 0, 15 * point.N);
        Assert.InRange(point.UErr!.Value, 1e-4, 4e-4);
        Assert.InRange(point.UPlainErr!.Value / point.UErr.Value, 4, 20);
        Assert.Equal(
            Eos.Shipped.At(3).U + plan.Settings.Matter.Shift(3, point.N), point.U!.Value, 3.5 * point.UErr.Value);

        // Once within the pilot, and once after it.
        var chain = Chain.Begin(plan.Settings, plan.Recipe, null);
        List<Block> blocks = [.. chain.Advance(0)];
        for (int piece = 0; piece < 100; piece++)
            blocks.AddRange(chain.Advance(moves, TimeSpan.Zero, null, TestContext.Current.CancellationToken));
        Assert.Null(chain.Summary.Lesson);
        chain = Chain.Resume(plan.Settings, chain.Checkpoint());
        blocks.AddRange(chain.Advance(moves / 3));
        chain = Chain.Resume(plan.Settings, chain.Checkpoint());
        blocks.AddRange(chain.Advance(moves));
        PointResult resumed = chain.Analyse(blocks);
        Assert.Equal((point.U, point.UErr, point.Checksum), (resumed.U, resumed.UErr, resumed.Checksum));
    }

    // With 2000 trials, a share of 68% is good to 1%.
    [Theory]
    [InlineData(5, 0)]
    [InlineData(5, 0.25)]
    [InlineData(40, 0.25)]
    public void The_error_covers_samples_like_the_pilot_s(int samples, double correlation)
    {
        PilotedEstimate[] estimates = Estimates(samples, correlation, scatter: 1);

        Assert.InRange(estimates.Average(x => Math.Abs(x.U) <= x.Error ? 1 : 0), 0.65, 0.72);
        Assert.InRange(estimates.Average(x => x.Excess is null ? 0 : 1), 0, 0.005);
    }

    [Fact]
    public void Samples_that_scatter_far_more_overrule_the_pilot()
    {
        PilotedEstimate[] estimates = Estimates(12, 0, scatter: 4);

        Assert.InRange(estimates.Average(x => x.Excess is null ? 0 : 1), 0.95, 1);
        Assert.InRange(estimates.Average(x => Math.Abs(x.U) <= x.Error ? 1 : 0), 0.6, 0.72);
    }

    [Theory]
    [InlineData("gamma=1 n=1e6 estimator=reduced", true)]
    [InlineData("gamma=1 n=1e6", false)]
    [InlineData("gamma=1 n=1e6 estimator=reduced moves=1e10", false)]
    [InlineData("gamma=1 n=5000 estimator=reduced moves=5e4", false)]
    [InlineData("gamma=1e-3 n=1e6 estimator=reduced", false)]
    [InlineData("gamma=160 n=1e5 estimator=reduced moves=2e7", false)]
    [InlineData("gamma=1 n=1e5 estimator=reduced moves=1e6 mixture=1:1000,9:1", false)]
    public void A_pilot_serves_short_runs_of_cells_that_a_much_smaller_one_is_like(string flags, bool hasPilot) =>
        Assert.Equal(hasPilot, Plan(flags).Recipe.Pilot is not null);

    [Theory]
    [InlineData("gamma=1 n=1e6 target_error=1e-4 estimator=auto", false)]
    [InlineData("gamma=1 n=1e6 target_error=1e-4 sampler=auto", true)]
    [InlineData("gamma=160 n=1e5 target_error=1e-3 sampler=auto", false)]
    public void Only_a_sampler_left_open_gets_the_brief_warm_up(string flags, bool isBrief) =>
        Assert.Equal(isBrief, Plan(flags).Recipe.WarmupMoves is not null);

    private static PointPlan Plan(string flags) => PlanMerger.Merge("", Request(flags), null).Plan.Points.Single();

    // u is a control variate, times 3, and an AR(1) series of unit variance times the scatter.
    private static PilotedEstimate[] Estimates(int samples, double correlation, double scatter)
    {
        var normal = new Normal(new Random(samples));
        var lesson = new Lesson([0, 0, 3], (1 + correlation) / (1 - correlation), 1 - correlation);
        return [.. Enumerable.Range(0, 2000).Select(_ =>
        {
            double noise = normal.Sample();
            SampledBin[] bins = [.. Enumerable.Range(0, samples).Select(_ =>
            {
                double control = normal.Sample();
                noise = correlation * noise + Math.Sqrt(1 - correlation * correlation) * normal.Sample();
                return new SampledBin(new(1, 0, 0, 0, 0, 0), 0, [1, 3 * control + scatter * noise, control]);
            })];
            return PilotedEstimate.Of(bins, lesson, 1, isHybrid: false)!;
        })];
    }
}
