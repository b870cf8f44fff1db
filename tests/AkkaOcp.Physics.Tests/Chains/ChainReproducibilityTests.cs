using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Samplers.Metropolis;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Chains;

public class ChainReproducibilityTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    public static TheoryData<EngineKind, int, StartKind, long?> Cases => new()
    {
        { EngineKind.Direct, 50, StartKind.Random, null },
        { EngineKind.Direct, 4201, StartKind.Tiled, 3000 },
        { EngineKind.Mesh, 50, StartKind.Random, null },
        { EngineKind.Mesh, 20_001, StartKind.Auto, 3000 },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Stretches_checkpoints_and_helpers_change_no_bit(EngineKind engine, int n, StartKind start, long? warmup)
    {
        ChainSettings settings = Settings(engine, n, start, warmup);
        Outcome interrupted = Samples.WithCrew(2, crew =>
        {
            var random = new Random(1);
            var blocks = new List<Block>();
            var chain = Chain.Start(settings);
            while (chain.Summary.Checksum is null)
            {
                blocks.AddRange(chain.Advance(20_000, TimeSpan.Zero, random.Next(8) == 0 ? crew : null, Stop));
                if (chain.Summary.Checksum is null && random.Next(8) == 0)
                    chain = Chain.Resume(settings, chain.Checkpoint());
            }

            return new Outcome(blocks, chain.Summary);
        });
        Samples.Run(settings, 20_000).AssertSameBits(interrupted);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_chain_extended_from_any_length_equals_a_fresh_one(
        EngineKind engine, int n, StartKind start, long? warmup)
    {
        ChainSettings settings = Settings(engine, n, start, warmup);
        var chain = Chain.Start(settings);
        var blocks = new List<Block>();
        foreach (long moves in new[] { 1, 777, 779, 7000, 12_345, 20_001 })
        {
            if (moves % 3 != 0)
                chain = Chain.Resume(settings, chain.Checkpoint());
            blocks.AddRange(chain.Advance(moves));
            Assert.Equal(moves, new Outcome(blocks, chain.Summary).Measured.Moves);
            Assert.Equal(chain.Summary.Checksum, chain.Checkpoint().Ions.Checksum());
        }

        Samples.Run(settings, 20_001).AssertSameBits(new Outcome(blocks, chain.Summary));
    }

    [Fact]
    public void A_stopped_chain_goes_on_unchanged()
    {
        ChainSettings settings = Settings(EngineKind.Direct, 50, StartKind.Random, 1000);
        var chain = Chain.Start(settings);
        Assert.Empty(chain.Advance(5000, TimeSpan.MaxValue, null, new CancellationToken(canceled: true)));
        Assert.Null(chain.Summary.Checksum);
        Samples.Run(settings, 5000).AssertSameBits(new Outcome(chain.Advance(5000), chain.Summary));
    }

    [Theory]
    [InlineData(1L << 31)]
    [InlineData(1L << 32)]
    public void Move_counters_cross_32_bits(long edge)
    {
        ChainSettings settings = Settings(EngineKind.Direct, 20, StartKind.Random, 0);
        ChainCheckpoint checkpoint = Chain.Start(settings).Checkpoint();
        long block = edge / settings.BlockMoves - 1;
        checkpoint.Cursor.Move = block * settings.BlockMoves;
        ((MetropolisMemory)checkpoint.Cursor.Sampler).Energy.NextPin = checkpoint.Cursor.Move;
        checkpoint.Cursor.Binning.BlockIndex = block;

        var chain = Chain.Resume(settings, checkpoint);
        IReadOnlyList<Block> blocks = chain.Advance((block + 3) * settings.BlockMoves);
        Assert.Equal([block, block + 1, block + 2], blocks.Select(b => b.Index));
        Assert.All(blocks, b => Assert.Equal(settings.BlockMoves, b.Moves));
        Assert.InRange(chain.Summary.Moves, edge + 1, edge + 2 * settings.BlockMoves);
    }

    private static ChainSettings Settings(EngineKind engine, int n, StartKind start, long? warmup) =>
        new() { Gamma = 3, N = n, Engine = engine, Start = start, WarmupMoves = warmup, BlockMoves = 7000 };
}
