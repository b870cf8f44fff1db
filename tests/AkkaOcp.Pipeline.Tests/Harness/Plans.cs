using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Pipeline.Tests.Harness;

internal static class Plans
{
    public static PointPlan Point(double gamma = 1, int n = 40, long moves = 50_000) => new()
    {
        Settings = new ChainSettings { Gamma = gamma, N = n, WarmupMoves = 5000, BlockMoves = 10_000 },
        Moves = moves,
    };

    public static ChainKey Chain(this PointPlan point, int replica = 0) => new(point.Key, replica);

    /// <summary>
    /// Asserts that every chain of the point is, bit for bit, the one made in a single call without actors.
    /// </summary>
    public static void AssertUndisturbed(this SweepRecord sweep, PointPlan point, long? moves = null)
    {
        foreach (ChainKey key in point.Chains)
        {
            Chain plain = Physics.Chains.Chain.Start(point.SettingsOf(key.Replica), point.Given);
            IReadOnlyList<Block> blocks = plain.Advance(moves ?? point.Moves);
            ChainRecord record = sweep.Chains[key];
            Assert.Equal(plain.Summary with { OpenBlock = null }, record.Summary with { OpenBlock = null });
            Assert.Equal(plain.Summary.OpenBlock?.Bins, record.Summary.OpenBlock?.Bins);
            Assert.Equal(blocks.Select(Label), record.Blocks.Select(Label));
            Assert.Equal(blocks.SelectMany(block => block.Bins), record.Blocks.SelectMany(block => block.Bins));
        }
    }

    private static (bool, long) Label(Block block) => (block.IsWarmup, block.Index);
}
