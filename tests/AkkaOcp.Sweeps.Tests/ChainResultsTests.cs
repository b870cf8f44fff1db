using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Results;
using AkkaOcp.Sweeps.Tests.Coverage;

namespace AkkaOcp.Sweeps.Tests;

/// <summary>A lone chain, through the public types alone.</summary>
public class ChainResultsTests
{
    [Theory]
    [InlineData(SamplerKind.Metropolis)]
    [InlineData(SamplerKind.Hybrid)]
    public void The_reduced_estimator_finds_the_known_energy_far_more_precisely(SamplerKind sampler)
    {
        var chain = Chain.Start(new() { Gamma = 1, N = 100, Sampler = sampler, Estimator = EstimatorKind.Reduced });

        PointResult point = chain.Analyse(chain.Advance(3_000_000));

        Assert.Equal(Trials.Truth(1).U, point.U!.Value, 3.5 * double.Hypot(3e-5, point.UErr!.Value));
        Assert.InRange(point.UPlainErr!.Value / point.UErr.Value, 4, 100);
        Assert.True(point is { Complete: true, Warnings: [] });
    }

    [Fact]
    public void A_screened_crystal_starts_on_its_lattice_and_has_a_pressure()
    {
        var chain = Chain.Start(
            new() { Gamma = 1000, N = 54, Potential = Potential.Ewald, Kappa = 1, State = MatterState.Bcc });

        PointResult point = chain.Analyse(chain.Advance(200_000));

        Assert.True(point is { StateFound: FoundState.Bcc, Kappa: 1, PressureErr: > 0 });
    }

    [Fact]
    public void Missing_blocks_are_refused()
    {
        var chain = Chain.Start(new() { Gamma = 1, N = 20, BlockMoves = 1000 });
        chain.Advance(2000);

        Assert.Throws<ArgumentException>(() => chain.Analyse(chain.Advance(4000)));
    }
}
