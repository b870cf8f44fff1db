using AkkaOcp.Physics;
using AkkaOcp.Physics.Theory;
using AkkaOcp.Statistics.Tests;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Results;
using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AkkaOcp.Sweeps.Tests.Analysis;

public class EquationOfStateTests
{
    private static readonly double[] Decades = [0.01, 0.1, 1, 10, 100];
    private static readonly double[] Dense = Generate.LogSpaced(22, -2, Math.Log10(170));
    private static readonly PotekhinChabrier Other = new(-0.9075, 0.63, 5e-3, 150, -1e-4, 4e-3);

    [Theory]
    [InlineData(new[] { 0.1, 1 })]
    [InlineData(new[] { 1.0, 10, 100 })]
    [InlineData(new[] { 0.1, 1, 300 })]
    public void Too_few_or_too_strong_couplings_give_none(double[] gammas) =>
        Assert.Empty(Of(Limits(gammas, gamma => -gamma, 1e-4)));

    [Theory]
    [InlineData(new[] { 0.1, 1, 10 }, 0.05)]
    [InlineData(new[] { 0.1, 0.2, 0.35, 0.6, 1, 1.7, 3, 5.5, 10 }, 2e-5)]
    public void The_free_energy_of_the_hypernetted_chain_is_covered(double[] gammas, double widest)
    {
        // HNC is a hundred times as far from the published fit as the true fluid is, so this is a hard case.
        double exact = WeakCoupling.SeriesFreeEnergy(0.05)
            + Integrate.GaussLegendre(x => Prediction.Hnc(Math.Exp(x)).U!.Value, Math.Log(0.05), Math.Log(10), 12);
        var last = Of(Limits(gammas, gamma => Prediction.Hnc(gamma).U!.Value, 1e-6))[0].FreeEnergy[^1];

        Assert.Equal(exact, last.F, 2 * last.FErr);
        Assert.InRange(last.FErr, 0, widest);
    }

    // The error also holds what three limits leave open, so the truth must vary as the priors say.
    [Fact]
    public void The_errors_of_the_limits_and_of_the_form_carry_into_the_free_energy()
    {
        var (form, normal) = (new FluidForm(), new Normal(new Random(1)));
        double[] pulls = [.. Enumerable.Range(0, 300).Select(_ =>
        {
            double[] drawn = [.. Enumerable.Range(0, form.Terms).Select(k => form.Prior(k) * normal.Sample())];
            var truth = new FreeEnergyFit(form, [default], new(drawn, [], default));
            FreeEnergyResult found =
                Of(Limits([0.1, 1, 10], g => truth.At(g).U + (3e-3 * normal.Sample()), 3e-3))[0].FreeEnergy[^1];
            return (found.F - truth.At(10).F) / found.FErr;
        })];

        Assert.InRange(pulls.RootMeanSquare(), 0.85, 1.15);
    }

    [Fact]
    public void The_errors_of_the_limits_carry_into_the_covariance()
    {
        EquationOfStateResult[] states = [.. Enumerable.Range(1, 200).Select(seed =>
        {
            var noise = new Queue<double>(Autoregressive.Series(seed, 3, 0.5));
            return Of(Limits([0.1, 1, 10], g => Other.Energy(g) + (3e-3 * noise.Dequeue()), 3e-3))[0];
        })];

        double scatter = states.Select(state => state.Fit.Parameters["a1"]).StandardDeviation();
        Assert.InRange(states.Select(state => Math.Sqrt(state.Fit.Covariance[0][0])).Median() / scatter, 0.85, 1.25);
    }

    [Fact]
    public void One_sweep_has_one_free_energy()
    {
        LimitResult[] limits = Limits(Decades, Other.Energy, 1e-4);
        limits = [.. limits, limits[^1] with { Gamma = 150, U = Other.Energy(150), State = MatterState.Fluid }];

        SweepResults results = FreeEnergyAnalysis.Add(new() { Name = "", Points = [], Limits = limits });

        Assert.Equal(results.FreeEnergies.Single().FreeEnergy.SkipLast(1), results.EquationOfState.Single().FreeEnergy);
    }

    [Fact]
    public void A_limit_that_names_its_one_charge_does_not_count_twice()
    {
        LimitResult[] limits = Limits(Decades, Other.Energy, 1e-4);

        Assert.Equal(
            Of(limits)[0].FreeEnergy, Of([.. limits, .. limits.Select(x => x with { Mixture = "6:1" })])[0].FreeEnergy);
    }

    [Fact]
    public void A_dense_sweep_gives_back_all_six_parameters()
    {
        var fit = Of(Limits(Dense, Other.Energy, 1e-6))[0].Fit;

        Assert.Empty(fit.Held);
        Assert.Equal(16, fit.Dof);
        Assert.All(
            new[] { Other.A1, Other.A2, Other.B1, Other.B2, Other.B3, Other.B4 }.Zip(PublishedFormRefit.Names),
            x => Assert.Equal(1, fit.Parameters[x.Second] / x.First, 1e-4));
    }

    [Fact]
    public void A_sparse_sweep_holds_what_it_cannot_determine()
    {
        var fit = Of(Limits(Decades, Other.Energy, 1e-4))[0].Fit;

        Assert.Equal(["b2", "b4"], fit.Held);
        Assert.Equal((170, 0, 1), (fit.Parameters["b2"], fit.Covariance[3][3], fit.Dof));
    }

    [Fact]
    public void Absurd_limits_give_finite_figures_or_none() =>
        Gen.Select(Gen.Double[-6, 2].ArrayUnique[3, 10], Gen.Double[-3, 3], Gen.Double[-9, 0]).Sample(
            (decades, factor, digits) => Of(Limits(
                    [.. decades.Select(x => Math.Pow(10, x)).Distinct()],
                    gamma => factor * Math.Sin(9 * gamma),
                    Math.Pow(10, digits)))
                .SelectMany(x => x.Fit.Covariance.SelectMany(row => row).Concat(x.FreeEnergy.Select(f => f.F + f.FErr)))
                .All(double.IsFinite),
            seed: "0N0XIzNsQ0O2",
            iter: 30,
            threads: 1);

    private static IReadOnlyList<EquationOfStateResult> Of(LimitResult[] limits) =>
        FreeEnergyAnalysis.Add(new() { Name = "", Points = [], Limits = limits }).EquationOfState;

    private static LimitResult[] Limits(double[] gammas, Func<double, double> u, double error) =>
    [
        .. gammas.Select(gamma => new LimitResult
        {
            Gamma = gamma,
            Potential = Potential.Aaep,
            Model = LimitModel.Corrected,
            Quote = true,
            U = u(gamma),
            UErr = error,
        }),
    ];
}
