using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Tests.Planning.Typed;

namespace AkkaOcp.Sweeps.Tests.Analysis;

public class TransportTests
{
    // From an independent program, and with screening from LAMMPS.
    [Theory]
    [InlineData("gamma=10 n=256", 0.1257, 0.0011, 0.103, 0.004)]
    [InlineData("gamma=100 n=256", 0.006335, 0.000035, 0.193, 0.003)]
    [InlineData("gamma=100 n=500 kappa=2", 0.01687, 0.00005, 0.0663, 0.0010)]
    public void Finite_cells_have_the_known_diffusion_and_viscosity(
        string flags, double d, double dError, double eta, double etaError)
    {
        // So many segments give η to about 6%, and its error to 15% of itself.
        PointResult point = Run(flags + " transport=true", 24).Point;

        Assert.Equal(d, point.Diffusion!.Value, 3.5 * double.Hypot(dError, point.DiffusionErr!.Value));
        Assert.Equal(eta, point.Viscosity!.Value, 3.5 * double.Hypot(etaError, point.ViscosityErr!.Value));
        Assert.InRange(point.DiffusionErr.Value / d, 0.004, 0.02);
        Assert.InRange(point.ViscosityErr.Value / eta, 0.02, 0.1);
        Assert.Empty(point.Warnings);
    }

    // The benchmark "transport-errors" has 100 seeds. Here χ² has 14 degrees of freedom, and these bounds hold 99.8%.
    [Fact]
    public void The_errors_match_the_scatter_of_independent_runs()
    {
        var (_, plan, chain) = Run("gamma=30 n=40 transport=true block_moves=1e3", 8 * TransportEstimate.FewestToTrust);
        TransportEstimate[] runs = [.. chain.MeasuredBlocks().Chunk(TransportEstimate.FewestToTrust)
            .Select(blocks => TransportEstimate.Of(plan, [new(chain.Summary, blocks, 0, [])])!)];
        double ChiSquared(Func<TransportEstimate, Coefficient> of) =>
            runs.Sum(run => Math.Pow(of(run).Value - runs.Average(x => of(x).Value), 2))
            / runs.Average(run => of(run).Error * of(run).Error);

        Assert.Equal(8, runs.Length);
        Assert.InRange(ChiSquared(run => run.Diffusion) + ChiSquared(run => run.Viscosity), 3, 38);
    }

    // Two names for one kind of ion separate just as each diffuses.
    [Fact]
    public void Like_ions_interdiffuse_as_they_diffuse_and_a_light_one_is_faster()
    {
        PointResult like = Run("gamma=10 n=100 mixture=6:1,6.001:2 transport=true", 40).Point;
        PointResult unlike = Run("gamma=3 n=100 mixture=H:1,T:1 transport=true", 32).Point;

        Assert.Equal(like.Diffusion!.Value, like.Interdiffusion!.Value, 3.5 * like.InterdiffusionErr!.Value);
        Assert.InRange(like.InterdiffusionErr.Value / like.Diffusion.Value, 0, 0.08);

        // A run of 145 segments gives 1.094. Masses that did not count would give 1.
        var (light, heavy) = (unlike.Species![0], unlike.Species[1]);
        double error = double.Hypot(light.DiffusionErr!.Value, heavy.DiffusionErr!.Value) / heavy.Diffusion!.Value;
        Assert.Equal(1.094, light.Diffusion!.Value / heavy.Diffusion.Value, 3.5 * error);
        Assert.InRange(3.5 * error, 0, 0.09);
    }

    // Choi, Dharuman and Murillo find the plasmon at 0.990, 0.960 and 0.891 ω_p for ka = 0.543, 1.086 and 1.809.
    [Fact]
    public void Spectra_meet_their_sum_rules_and_the_published_plasmon()
    {
        const double Gamma = 150;
        var (_, plan, chain) = Run("gamma=150 n=370 spectra=true", 8);
        WaveSpectra[] all = [.. SpectrumAnalysis.Of(plan, [chain])];
        static double Moment(Spectrum of, int power) =>
            of.Curve[1].X * of.Curve.Select((at, i) => (i == 0 ? 1 : 2) * Math.Pow(at.X, power) * at.Y).Sum();

        WaveSpectra first = all[0], second = all.MinBy(x => Math.Abs(x.K - 1.086))!;
        Assert.Equal(0.990, first.Density.Peak, 0.008);
        Assert.Equal(0.960, second.Density.Peak, 0.008);
        Assert.Equal(1, all.Average(x => Moment(x.Density, 2) * 3 * Gamma / (x.K * x.K)), 0.08);
        Assert.Equal(1, all.Average(x => Moment(x.Transverse, 0) * 3 * Gamma), 0.04);

        // The compressibility adds to the perfect screening of S(k).
        double expected = 1 / (3 * Gamma / (first.K * first.K) + Eos.Shipped.At(Gamma).Compressibility);
        Assert.Equal(1, Moment(first.Density, 0) / expected, 0.4);
    }

    [Fact]
    public void A_step_that_is_too_long_is_warned_of() => Assert.Contains(
        Run("gamma=1 n=100 transport=true time_step=0.6", 3).Point.Warnings,
        text => text.Contains("--time-step 0.3", StringComparison.Ordinal));

    // At Γ = 10, cells of 300 and 4500 ions have D = 0.12616(22) and 0.13260(35). Yeh and Hummer's law would give twice
    // that gap.
    [Fact]
    public void The_shift_of_diffusion_counts_the_ions_own_spreading() => Assert.Equal(
        0.13260 - 0.12616,
        TransportShift.OfDiffusion(1 / 30.0, 0.107, 0.135, new(300))
            - TransportShift.OfDiffusion(1 / 30.0, 0.107, 0.135, new(4500)),
        0.135 * TransportShift.Allowance(new() { Gamma = 10, N = 300 }) + 2 * 0.00041);

    [Theory]
    [InlineData("gamma=10 n=100 transport=true potential=aaep", "Ewald")]
    [InlineData("gamma=10 n=100 transport=true sampler=metropolis", "hybrid")]
    [InlineData("gamma=300 n=128 transport=true state=bcc", "crystal")]
    [InlineData("gamma=0.1 n=100 transport=true", "kinetic theory")]
    [InlineData("gamma=400 n=100 transport=true", "no fluid lasts")]
    [InlineData("gamma=10 n=100 time_step=0.5", "--transport")]
    [InlineData("gamma=10 transport_error=2", "0.02")]
    public void What_has_no_dynamics_is_refused(string flags, string named) =>
        AssertRefused(() => Request(flags), named);

    [Theory]
    [InlineData("transport_error=0.002", "Ask for 0.0")]
    [InlineData("transport_error=0.05 fit_min_n=5000", "Lower --fit-min-n to 4500")]
    [InlineData("transport_error=0.05 mixture=C:1,O:0.0005", "too rare")]
    public void A_limit_that_no_chosen_cell_serves_is_told_the_cure(string flags, string named) =>
        AssertRefused(() => PlanMerger.Merge("test", Request("gamma=10 " + flags), null), named);

    [Fact]
    public void Two_sets_of_isotopes_of_one_point_are_refused_as_such()
    {
        SettingValues flags = Planning.Typed.Values("gamma=10 n=64 transport=true");
        flags.Add(Settings.Mixture, ["C12:1,C13:1", "C12:1,C14:1"], "mixture");

        AssertRefused(() => PlanRequest.Expand(new(flags, new("the top"), []), _ => null!), "isotopes", "folder");
    }

    private static (PointResult Point, PointPlan Plan, ChainRecord Chain) Run(string flags, int segments)
    {
        PointPlan plan = PlanMerger.Merge("test", Request(flags + " warmup=4e5"), null).Plan.Points[0];
        var chain = Chain.Begin(plan.Settings, plan.Recipe, null);
        List<Block> blocks = [.. chain.Advance(0)];
        blocks.AddRange(chain.Advance(segments * chain.Summary.TrajectoryMoves));
        return (chain.Analyse(blocks), plan, new(chain.Summary, blocks, 0, []));
    }
}
