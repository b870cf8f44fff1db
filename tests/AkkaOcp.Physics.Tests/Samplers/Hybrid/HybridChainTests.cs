using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Samplers.Hybrid;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Samplers.Hybrid;

public class HybridChainTests
{
    private static readonly ChainSettings Small = new() { Gamma = 10, N = 100, Sampler = SamplerKind.Hybrid };

    // From 2e8 Metropolis moves of an independent program: u = −8.00402(11). The tuned step is about 1.6.
    [Theory]
    [InlineData(1.4, 0.8, 1)]
    [InlineData(2.8, 0.1, 0.6)]
    public void The_time_step_changes_the_acceptance_and_not_the_energy(double step, double least, double most)
    {
        ChainSettings settings = Small with { BlockMoves = 500_000 };
        var tuned = Chain.Start(settings);
        tuned.Advance(0);
        ChainCheckpoint checkpoint = tuned.Checkpoint();
        checkpoint.Cursor.Sampler = new HybridMemory { Step = step, Steps = 10 };

        var chain = Chain.Resume(settings, checkpoint);
        var outcome = new Outcome(chain.Advance(30_000_000), chain.Summary);

        Assert.InRange(outcome.Acceptance, least, most);
        Assert.InRange(outcome.UErr, 0, 3e-3);
        Assert.Equal(-8.00402, outcome.U, 3.5 * outcome.UErr);
    }

    [Theory]
    [InlineData(EngineKind.Direct, 60, StartKind.Random)]
    [InlineData(EngineKind.Mesh, 1600, StartKind.Tiled)]
    public void Resuming_after_every_step_and_extending_change_no_bit(EngineKind engine, int n, StartKind start)
    {
        ChainSettings settings = Small with
        {
            N = n,
            Potential = Potential.Ewald,
            Engine = engine,
            Start = start,
            WarmupMoves = 60 * n,
            BlockMoves = 300 * n,
        };
        var whole = Chain.Start(settings);
        var expected = new Outcome(whole.Advance(700 * n), whole.Summary);

        var chain = Chain.Start(settings);
        var blocks = new List<Block>();
        var random = new Random(3);
        foreach (long moves in new[] { 1, 700 * n })
        {
            do
            {
                chain = random.Next(40) == 0 ? Chain.Resume(settings, chain.Checkpoint()) : chain;
                blocks.AddRange(chain.Advance(moves, TimeSpan.Zero, null, TestContext.Current.CancellationToken));
            }
            while (chain.Summary.Checksum is null);
        }

        expected.AssertSameBits(new Outcome(blocks, chain.Summary));
        Assert.Equal(0, chain.Summary.Moves % chain.Summary.TrajectoryMoves);
        Assert.InRange(chain.Summary.Moves - 700 * n, 0, chain.Summary.TrajectoryMoves - 1);
    }

    [Fact]
    public void States_count_by_their_weights_and_a_collision_not_at_all()
    {
        double lnThree = Math.Log(3);

        var means = TrajectoryMeans.Of([(-1000, 10), (-996, 6 + lnThree), (double.NaN, 5)]);

        Assert.Equal(-999, means.U, 1e-9);
        Assert.Equal(3, means.Variance, 1e-9);
        Assert.Equal(9 + lnThree / 4, means.K, 1e-9);
        Assert.Equal(1.0 / 6, means.Acceptance, 1e-9);
    }

    [Fact]
    public void The_acceptance_from_all_starts_is_the_weighted_mean_of_that_from_each()
    {
        var random = new Random(3);
        List<(double U, double K)> states =
            [.. Enumerable.Range(0, 9).Select(_ => (2 * random.NextDouble() - 1000, 1000 + random.NextDouble()))];
        double Weight((double U, double K) state) => Math.Exp(-state.U - state.K);
        double From((double U, double K) start) =>
            TrajectoryMeans.Of([start, .. states.Where(state => state != start), (double.NaN, 5)]).Acceptance;

        Assert.Equal(
            states.Sum(start => Weight(start) * From(start)) / states.Sum(Weight),
            TrajectoryMeans.AcceptanceFromAll([.. states, (double.NaN, 5)]),
            1e-12);
    }

    // The first trajectories from random ions cut the step to a quarter.
    [Fact]
    public void The_step_recovers_from_a_hot_start()
    {
        var chain = Chain.Start(new()
        {
            Gamma = 100,
            N = 600,
            Potential = Potential.Ewald,
            Sampler = SamplerKind.Hybrid,
            WarmupMoves = 1_000_000,
        });

        chain.Advance(0);

        Assert.InRange(chain.Summary.Step, 2.3, 2.5);
    }

    [Theory]
    [InlineData(1, SamplerKind.Metropolis)]
    [InlineData(100, SamplerKind.Hybrid)]
    public void Auto_takes_the_cheaper_sampler(double gamma, SamplerKind expected) => Assert.Equal(
        expected, Chain.Start(new() { Gamma = gamma, N = 4000, Sampler = SamplerKind.Auto }).Summary.Sampler);
}
