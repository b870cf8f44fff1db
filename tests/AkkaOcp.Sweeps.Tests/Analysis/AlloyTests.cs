using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Results;
using MathNet.Numerics.LinearAlgebra;

namespace AkkaOcp.Sweeps.Tests.Analysis;

public class AlloyTests
{
    private static readonly ChainSettings CarbonOxygen = new()
    {
        Gamma = 220,
        N = 432,
        Plasma = new(Potential.Ewald, 0, new((6, 1), (8, 1))),
        State = MatterState.Bcc,
        Sampler = SamplerKind.Hybrid,
    };

    // From an independent program with exact Ewald forces.
    [Fact]
    public void Carbon_and_oxygen_have_the_known_energy_and_slope()
    {
        PointResult point = Run(CarbonOxygen with { Estimator = EstimatorKind.Reduced }, 5_000_000);

        Assert.Equal(-195.3462, point.U!.Value, 3.5 * double.Hypot(0.0018, point.UErr!.Value));
        Assert.Equal(0.710, point.DgDlnr!.Value, 3.5 * double.Hypot(0.004, point.DgDlnrErr!.Value));
        Assert.InRange(point.DgDlnrErr.Value, 0, 0.02);
        Assert.InRange(point.SwapAcceptance!.Value, 0.011, 0.015);
        Assert.Equal(point.U.Value, point.Species!.Average(x => x.U!.Value), 1e-9);
        Assert.Equal(FoundState.Bcc, point.StateFound);
    }

    // Two oxygen ions among 16 are first, second, third or fifth neighbours, in the ratio 8 : 3 : 3 : 1.
    [Theory]
    [InlineData(SamplerKind.Metropolis, false, 3_000_000)]
    [InlineData(SamplerKind.Hybrid, false, 6_000_000)]
    [InlineData(SamplerKind.Hybrid, true, 2_400_000)]
    public void A_tiny_crystal_agrees_with_the_sum_over_its_arrangements(
        SamplerKind sampler, bool isGradual, long moves)
    {
        ChainSettings settings = CarbonOxygen with
        {
            Gamma = 900,
            N = 16,
            Mixture = new((7, 7), (8, 1)),
            Sampler = sampler,
            WarmupMoves = 20_000,
            Engine = isGradual ? EngineKind.Mesh : EngineKind.Direct,
        };
        Recipe recipe = CostModel.Current.RecipeFor(settings);
        var chain = Chain.Begin(settings, isGradual ? recipe with { Swaps = new(0, 2, 1, 0) } : recipe, null);
        IReadOnlyList<Block> blocks = chain.Advance(moves);
        TallyMean found = TallyMean.Of(
            [new(0, new(chain.Summary, blocks, 0, []), null)], Observable.Neighbours, sums => sums[1] / sums[0])!;

        // The last ion takes each site in turn, while the one before it stays.
        double[] weights = [.. Enumerable.Range(1, 15).Select(site => Math.Exp(-HarmonicFreeEnergy(settings, site)))];
        double together = weights.Where((_, index) => index % 2 == 0).Sum() / weights.Sum();
        double Order(double share) => 1 - (16 - 2 * share) / 64 / (2 * 14 * 2 / (16.0 * 15));
        Assert.Equal(Order(together), found.Value, 3.5 * found.Error!.Value);
        Assert.InRange(Math.Abs(Order(8 / 15.0) - Order(together)) / found.Error.Value, 5, 1000);
    }

    [Fact]
    public void Species_that_cannot_move_or_that_order_get_a_warning_and_an_honest_error()
    {
        ChainSettings cold = CarbonOxygen with
        {
            Gamma = 3000,
            N = 128,
            Sampler = SamplerKind.Metropolis,
            WarmupMoves = 50_000
        };
        Configuration sites = Lattice.Bcc.Fill(4), ordered = new(128);
        for (int ion = 0; ion < 128; ion++)
            ordered[ion % 2 * 64 + ion / 2] = sites[ion];
        PointResult frozen = Run(cold, 100_000), other = Run(cold with { Seed = 2 }, 100_000);
        var compound = Chain.Start(cold with { Start = StartKind.Given }, ordered);

        Assert.Contains(frozen.Warnings, text => text.Contains("hardly move", StringComparison.Ordinal));
        Assert.Equal(frozen.U!.Value, other.U!.Value, 3 * frozen.UErr!.Value);
        Assert.Contains(
            compound.Analyse(compound.Advance(100_000)).Warnings,
            text => text.Contains("have ordered", StringComparison.Ordinal));
    }

    // It would give up only after half an hour if, as in a fluid, that took 64 times the least warm-up.
    [Fact]
    public void The_warm_up_of_a_crystal_that_ages_gives_up_in_proportion()
    {
        ChainSettings cold = CarbonOxygen with { Gamma = 2000, N = 250, Sampler = SamplerKind.Hybrid };

        var method = SamplingMethod.Of(cold, CostModel.Current.RecipeFor(cold));

        Assert.InRange(method.LeastWarmupMoves, 1e7, 5e7);
        Assert.InRange(method.MostWarmupMoves, 4 * method.LeastWarmupMoves, 2e8);
    }

    private static PointResult Run(ChainSettings settings, long moves)
    {
        var chain = Chain.Start(settings);
        return chain.Analyse(chain.Advance(moves));
    }

    // U at its minimum and half the logarithm of its stiffness, by Newton's steps. Ion 0 is held.
    private static double HarmonicFreeEnergy(ChainSettings settings, int site)
    {
        const double Step = 1e-4;
        Configuration sites = Lattice.Bcc.Fill(2), ions = new(16);
        int[] order = [.. Enumerable.Range(1, 15).Where(other => other != site), 0, site];
        foreach (var (ion, place) in order.Index())
            ions[ion] = sites[place];
        var cell = new Cell(ions, 1, settings.Plasma, Processor.Width);
        var field = new DirectForces(cell);
        void Move(int k, double by) => ions[1 + k / 3] = ions[1 + k / 3].Shifted(
            Position.FromFractions(k % 3 == 0 ? by : 0, k % 3 == 1 ? by : 0, k % 3 == 2 ? by : 0));
        double energy = 0;
        Vector<double> Forces(int k, double by)
        {
            Move(k, by);
            field.Ions.Load(ions);
            energy = field.ForcesAndEnergy(new Crew(), CancellationToken.None);
            Move(k, -by);
            return CreateVector.DenseOfEnumerable(
                field.Ions.ForcesByIon(16).Skip(1).SelectMany(f => new[] { f.X, f.Y, f.Z }));
        }

        double logarithm = 0;
        for (int round = 0; round < 4; round++)
        {
            var stiffness = CreateMatrix.DenseOfColumnVectors(
                Enumerable.Range(0, 45).Select(k => (Forces(k, -10 * Step) - Forces(k, 10 * Step)) / (20 * Step)));
            logarithm = Math.Log(stiffness.Determinant());
            foreach (var (k, by) in stiffness.Solve(Forces(0, 0)).EnumerateIndexed())
                Move(k, by);
        }

        Forces(0, 0);
        return settings.Gamma * (energy + 0.896 * 16) + logarithm / 2 - 30;
    }
}
