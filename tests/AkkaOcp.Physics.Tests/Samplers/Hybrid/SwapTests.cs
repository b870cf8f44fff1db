using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Samplers.Hybrid;
using AkkaOcp.Physics.Samplers.Metropolis;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Samplers.Hybrid;

public class SwapTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Potential.Ewald, 0, 2e-5)]
    [InlineData(Potential.Ewald, 1.3, 2e-5)]
    [InlineData(Potential.Aaep, 0, 5e-4)]
    public void Each_ion_s_share_is_the_plain_sum_and_all_add_up_to_twice_the_energy(
        Potential potential, double kappa, double tolerance)
    {
        Configuration ions = Samples.RandomIons(301, 4);
        Assert.All(Samples.Widths, width =>
        {
            var cell = new Cell(ions, 1, new(potential, kappa, new((1, 3), (2, 2), (5, 1))), width);
            double[] Shares(IForceField field)
            {
                double[] shares = new double[ions.Count];
                field.Ions.Load(ions);
                double energy = field.ForcesAndEnergy(new Crew(), Stop);
                field.Shares(shares, Stop);
                Assert.Equal(2 * energy, shares.Sum(), 1e-6 * ions.Count);
                return shares;
            }

            double[] exact = Shares(new DirectForces(cell));
            double others = Enumerable.Range(1, 300).Sum(
                j => cell.Charges.Of(j) * (cell.Sums.Plain(ions[0], ions[j]) - cell.Sums.Mean));
            double z = cell.Charges.Of(0);
            Assert.Equal(z * (others + z * (cell.Sums.AtContact - cell.Sums.Mean)) / cell.Box.Side, exact[0], 1e-8);
            Assert.All(
                Shares(new ForceLayout(cell.Box, 32, 6.5, IsFine: true).Build(cell)),
                (share, ion) => Assert.Equal(exact[ion], share, tolerance * Math.Max(3, Math.Abs(exact[ion]))));
        });
    }

    [Theory]
    [InlineData(Potential.Ewald, 0)]
    [InlineData(Potential.Ewald, 2)]
    [InlineData(Potential.Aaep, 0)]
    public void Sudden_swaps_are_those_of_the_plain_energy(Potential potential, double kappa)
    {
        var settings = new ChainSettings
        {
            Gamma = 3,
            N = 37,
            Plasma = new(potential, kappa, new((1, 3), (2, 2), (3, 1)))
        };
        Configuration fast = Samples.RandomIons(settings.N, 6), plain = fast.Copy();
        var cell = new Cell(fast, settings.Gamma, settings.Plasma, Processor.Width);
        var random = new RandomStream(settings, Purpose.Swaps);
        int made = new SuddenSwaps(cell, new DirectForces(cell)).Run(random, 0, 400, new Crew(), Stop);

        double U() => settings.Gamma * settings.N * Energy.Exact(plain, settings.Plasma, new Crew(), Stop);
        for (int index = 0; index < 400; index++)
        {
            var (i, _, threshold) = MetropolisRule.ProposeSwap(random, index, cell.Charges, out int j);
            double before = U();
            (plain[i], plain[j]) = (plain[j], plain[i]);
            if (U() - before >= threshold)
                (plain[i], plain[j]) = (plain[j], plain[i]);
        }

        Assert.InRange(made, 40, 360);
        Assert.Equal(plain.Checksum(), fast.Checksum());
    }

    [Fact]
    public void The_short_range_order_of_caesium_chloride_is_whole_however_the_crystal_has_drifted()
    {
        var settings = new ChainSettings
        {
            Gamma = 300,
            N = 128,
            Plasma = new(Potential.Ewald, 0, new((6, 1), (8, 1))),
            State = MatterState.Bcc,
        };
        var (sites, ions, random) = (Lattice.Bcc.Fill(4), new Configuration(128), new Random(1));
        Position drift = Samples.RandomPoint(random);
        for (int ion = 0; ion < 128; ion++)
            ions[ion % 2 * 64 + ion / 2] = sites[ion].Shifted(drift).Shifted(Samples.RandomPoint(random, 0.06));

        ReadOnlySpan<double> sample =
            new ShortRangeOrder(settings).Sample(new(ions, 0, default, new Crew(), Stop)).Span;

        Assert.Equal(1 - 127 / 64.0, sample[1], 1e-12);
        Assert.Equal(1, sample[2], 1e-12);
    }

    [Fact]
    public void A_cold_mixed_crystal_resumes_to_the_bit_from_within_a_gradual_swap()
    {
        var settings = new ChainSettings
        {
            Gamma = 900,
            N = 128,
            Plasma = new(Potential.Ewald, 0, new((6, 3), (8, 1))),
            State = MatterState.Bcc,
            Sampler = SamplerKind.Hybrid,
            WarmupMoves = 50_000,
            BlockMoves = 50_000,
        };
        var whole = Chain.Start(settings);
        var expected = new Outcome(whole.Advance(200_000), whole.Summary);

        var (chain, blocks, random) = (Chain.Start(settings), new List<Block>(), new Random(3));
        do
        {
            chain = random.Next(60) == 0 ? Chain.Resume(settings, chain.Checkpoint()) : chain;
            blocks.AddRange(chain.Advance(200_000, TimeSpan.Zero, null, Stop));
        }
        while (chain.Summary.Checksum is null);

        Assert.Equal(2, whole.Recipe.Swaps!.Gradual);
        expected.AssertSameBits(new Outcome(blocks, chain.Summary));
    }
}
