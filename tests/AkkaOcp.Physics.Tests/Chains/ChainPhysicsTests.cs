using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Chains;

public class ChainPhysicsTests
{
    // From 2×10⁸ moves of an independent double-precision program. At Γ = 100 the two sizes differ by 0.16,
    // which only a right second image gives.
    [Theory]
    [InlineData(0.01, 100, -0.00207543, 7.4e-7, 0.991)]
    [InlineData(1, 100, -0.57658573, 2.9e-5, 0.560)]
    [InlineData(10, 100, -8.00401856, 1.1e-4, 0.5)]
    [InlineData(100, 100, -87.48687916, 6.9e-4, 0.5)]
    [InlineData(100, 150, -87.64382132, 7.1e-4, 0.5)]
    public void The_energy_is_the_known_one(double gamma, int n, double u, double error, double acceptance)
    {
        Outcome run = Samples.Run(new ChainSettings { Gamma = gamma, N = n, BlockMoves = 200_000 }, 6_000_000);
        Assert.Equal(u, run.U, 4 * double.Hypot(error, run.UErr));
        Assert.Equal(acceptance, run.Acceptance, acceptance == 0.5 ? 0.03 : 0.002);
        Assert.InRange(run.Summary.Drift!.Value, 0, 2e-6 * gamma);
    }

    [Fact]
    public void Bins_hold_the_heat_capacity_and_Ns()
    {
        Outcome run = Samples.Run(new ChainSettings { Gamma = 1, N = 100, BlockMoves = 1_280_000 }, 3_840_000);
        var (bins, mean) = (run.Measured.Bins, run.U);

        // 25 000 independent samples give the variance to about 1.5%. The independent program has 0.1324.
        Assert.Equal(0.1324, 100 * bins.Average(bin => bin.Variance + (bin.U - mean) * (bin.U - mean)), 0.006);

        // The sphere has the box's volume. It holds its own ion and N − 1 others, give or take the correlation hole.
        Assert.InRange((double)bins.Sum(bin => bin.NsSum) / bins.Sum(bin => bin.NsSamples), 99.5, 100.5);
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.8)]
    public void The_step_is_tuned_in_warmup_and_then_frozen(double target)
    {
        var chain = Chain.Start(new ChainSettings { Gamma = 10, N = 64, Acceptance = target, WarmupMoves = 50_000 });
        chain.Advance(0);
        double step = chain.Summary.Step;
        var run = new Outcome(chain.Advance(100_000), chain.Summary);
        Assert.Equal(step, run.Summary.Step);
        Assert.Equal(target, run.Acceptance, 0.025);
    }

    [Fact]
    public void The_step_stops_at_half_the_box()
    {
        Outcome run = Samples.Run(new ChainSettings { Gamma = 0.1, N = 100 }, 1000);
        Assert.Equal(new Box(100).Side / 2, run.Summary.Step, 1e-12);
    }
}
