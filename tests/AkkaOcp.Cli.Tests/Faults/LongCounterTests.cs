using System.Text.Json;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Samplers.Metropolis;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Cli.Tests.Faults;

[Collection(InProcess.Collection)]
public sealed class LongCounterTests : IDisposable
{
    private const long Margin = 50_000;

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task Counters_cross_31_and_32_bits_in_the_chain_the_journal_and_the_output()
    {
        PointPlan[] points = [Point(n: 30, crossing: 1L << 31), Point(n: 31, crossing: 1L << 32)];
        await StagedJournal.WriteAsync(_ocp.PathOf("a"), new SweepPlan("long", points), order => Aged(order.Plan));

        JsonElement[] results = (await _ocp.RunAsync("resume a --json")).Expect(0).Points;

        long[] expected = [(1L << 31) + Margin, (1L << 32) + Margin];
        Assert.Equal(expected, results.Select(point => point.GetProperty("moves").GetInt64()));
        Assert.All(results, point => Assert.Equal(0.5, point.GetProperty("acceptance").GetDouble(), 1e-3));
        Assert.Contains(",4294917296,", File.ReadAllText(_ocp.PathOf("a/blocks.csv")), StringComparison.Ordinal);
        Assert.Equal(expected, _ocp.Saved("a").Select(chain => chain.Summary.Moves).Order());
        Assert.All(_ocp.Saved("a"), chain =>
        {
            Assert.Equal(2 * Margin, chain.Summary.OpenBlock!.Moves);

            // Short chains of these sizes give −0.588, and 10⁵ moves have an error of 0.0013.
            Assert.Equal(-0.588, chain.Summary.OpenBlock.U, 0.006);
        });
    }

    private static PointPlan Point(int n, long crossing) => new()
    {
        Settings = new() { Gamma = 1, N = n, WarmupMoves = 20_000, BlockMoves = crossing - Margin },
        Moves = crossing + Margin,
    };

    /// <summary>A real chain after its warm-up, credited with a first block that would have taken minutes.</summary>
    private static StagedChain Aged(PointPlan plan)
    {
        StagedChain young = StagedChain.Until(plan with { Moves = 0 }, 0, summary => summary.Checksum is not null);
        long moves = plan.Settings.BlockMoves;
        young.State.Cursor.Move = ((MetropolisMemory)young.State.Cursor.Sampler).Energy.NextPin = moves;
        young.State.Cursor.Binning.BlockIndex = 1;
        var first = new Block(false, 0, [young.Blocks[^1].Bins[^1] with { Moves = moves, Accepted = moves / 2 }]);
        return new(young.Summary with { Moves = moves, Checksum = null }, [.. young.Blocks, first], young.State);
    }
}
