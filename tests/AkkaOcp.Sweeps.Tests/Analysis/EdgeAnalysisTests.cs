using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Tests.Analysis;

public class EdgeAnalysisTests
{
    private static readonly ChainSettings Cold = new()
    {
        Gamma = 1e5,
        N = 256,
        Potential = Potential.Ewald,
        State = MatterState.Fcc,
        Estimator = EstimatorKind.Reduced,
    };

    [Fact]
    public void Control_variates_never_widen_the_error_and_the_advice_is_true()
    {
        var chain = Chain.Start(new()
        {
            Gamma = 1e-6,
            N = 3,
            Potential = Potential.Ewald,
            Sampler = SamplerKind.Hybrid,
            Estimator = EstimatorKind.Reduced,
            BlockMoves = 20_000,
        });

        PointResult point = chain.Analyse(chain.Advance(100_000));

        Assert.InRange(point.UErr!.Value, 0, point.UPlainErr!.Value);
        Assert.DoesNotContain(point.Warnings, warning => warning.Contains("--warmup auto", StringComparison.Ordinal));
    }

    [Fact]
    public void The_error_of_a_very_cold_crystal_covers_the_accuracy_of_its_sums()
    {
        var chain = Chain.Start(Cold with { Gamma = 1e6, N = 54, State = MatterState.Bcc });

        PointResult point = chain.Analyse(chain.Advance(200_000));

        Assert.Equal(-0.895929255682e6 + 1.5 * 53 / 54, point.U!.Value, 3.5 * point.UErr!.Value);
    }

    // Direct sums give −92161.570404(10).
    [Fact]
    public void So_does_that_of_a_run_which_an_older_release_began_on_a_biased_mesh()
    {
        ChainSettings settings = Cold with { Kappa = 0.5, Sampler = SamplerKind.Hybrid, Engine = EngineKind.Mesh };
        var chain = Chain.Begin(settings, CostModel.BeforeRecipes.RecipeFor(settings), null);

        PointResult point = chain.Analyse(chain.Advance(1_000_000));

        Assert.InRange(Math.Abs(point.U!.Value + 92161.570404) / point.UErr!.Value, 0.1, 1);
        Assert.Equal(point.UErr.Value, point.USystematicErr!.Value, 0.01 * point.UErr.Value);
    }

    [Fact]
    public void The_limit_of_a_single_unit_cell_covers_the_known_one()
    {
        LimitResult limit = LimitAnalysis.Fit([new(new(435, 2, Potential.Ewald, MatterState.Bcc), -388.979, 1e-4)])[0];

        Assert.Equal(Eos.Shipped.At(435).U, limit.U!.Value, limit.UErr!.Value);
    }

    [Fact]
    public void A_quenched_cell_does_not_pass_for_equilibrium()
    {
        var chain = Chain.Start(new() { Gamma = 1e6, N = 6, Potential = Potential.Ewald, BlockMoves = 20_000 });

        PointResult point = chain.Analyse(chain.Advance(100_000));

        Assert.False(point.UErrReliable);
        Assert.Contains(point.Warnings, warning => warning.Contains("depends on the start", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(null, "--state bcc")]
    [InlineData("6:0.5,8:0.5", "Not fluid")]
    public void A_cell_that_is_found_frozen_gives_no_limit_of_the_fluid(string? mixture, string named)
    {
        var point = new PointResult { Gamma = 500, N = 128, Mixture = mixture, Complete = true, U = -446, UErr = 1e-3 };

        LimitResult limit = SweepAnalysis.Limits([point with { StateFound = FoundState.Bcc }])[^1];

        Assert.True(limit is { U: null, UMixing: null, Quote: false });
        Assert.Contains(limit.Warnings, warning => warning.Contains(named, StringComparison.Ordinal));
    }
}
