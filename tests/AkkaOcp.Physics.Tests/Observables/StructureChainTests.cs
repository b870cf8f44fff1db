using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Observables;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Observables;

public class StructureChainTests
{
    private const long Moves = 60_001;

    public static TheoryData<int, EngineKind> Cases => new() { { 50, EngineKind.Direct }, { 3000, EngineKind.Mesh } };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Measuring_changes_no_bit_of_the_chain(int n, EngineKind engine)
    {
        Outcome measured = Run(Settings(n, engine)), plain = Samples.Run(Settings(n, engine), Moves);
        plain.AssertSameBits(measured);
        Assert.Empty(Bins(plain));
        Assert.Equal(
            Moves / new StructureMeasurement(Settings(n, engine)).Interval + 1,
            Bins(measured).Sum(tally => new StructureBin(tally.Sums, new RadialBins(new Box(n))).Samples));
        Assert.All(measured.Blocks.Where(block => block.IsWarmup), block => Assert.Empty(block.Tallies));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Stretches_checkpoints_helpers_and_extensions_change_no_bit_of_the_sums(int n, EngineKind engine)
    {
        ChainSettings settings = Settings(n, engine);
        long sample = new StructureMeasurement(Settings(n, engine)).Interval;
        Outcome interrupted = Samples.WithCrew(1, crew =>
        {
            var random = new Random(1);
            var blocks = new List<Block>();
            var chain = Chain.Start(settings);

            // The first lengths end in the very batch that takes a sample.
            foreach (long length in new[] { 1, sample - 1, sample, sample + 1, sample + 2, Moves })
            {
                do
                {
                    if (random.Next(64) == 0 || chain.Summary.Checksum is not null)
                        chain = Chain.Resume(settings, chain.Checkpoint());
                    chain.Measure(Observable.Structure);
                    blocks.AddRange(chain.Advance(length, TimeSpan.Zero, crew, TestContext.Current.CancellationToken));
                }
                while (chain.Summary.Checksum is null);
            }

            return new Outcome(blocks, chain.Summary);
        });
        Assert.Equal(Flatten(Run(settings).Blocks), Flatten(interrupted.Blocks));
    }

    [Fact]
    public void Switched_on_in_mid_run_it_covers_the_new_moves()
    {
        ChainSettings settings = Settings(50, EngineKind.Direct);
        var chain = Chain.Start(settings);
        Assert.All(chain.Advance(settings.BlockMoves), block => Assert.Empty(block.Tallies));
        chain.Measure(Observable.Structure);
        var later = new Outcome(chain.Advance(Moves), chain.Summary);
        Assert.Equal([0, 1, 2, 3], later.Closed[0].Tallies.Select(tally => tally.Part));
        Assert.Equal(Flatten(Run(settings).Blocks.Where(block => block.Index > 0)), Flatten(later.Blocks));
    }

    private static Outcome Run(ChainSettings settings)
    {
        var chain = Chain.Start(settings);
        chain.Measure(Observable.Structure);
        return new Outcome(chain.Advance(Moves), chain.Summary);
    }

    private static IEnumerable<Tally> Bins(Outcome outcome) =>
        outcome.Blocks.SelectMany(block => block.Tallies);

    private static double[][] Flatten(IEnumerable<Block> blocks) =>
    [
        .. blocks.SelectMany(block => block.Tallies, double[] (block, tally) =>
            [block.Index, tally.Part, .. tally.Sums]),
    ];

    private static ChainSettings Settings(int n, EngineKind engine) =>
        new() { Gamma = 3, N = n, Engine = engine, Start = StartKind.Random, WarmupMoves = 3000, BlockMoves = 25_000 };
}
