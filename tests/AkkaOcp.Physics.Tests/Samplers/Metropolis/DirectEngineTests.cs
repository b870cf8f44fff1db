using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Samplers.Metropolis;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Samplers.Metropolis;

public class DirectEngineTests
{
    private static readonly EngineBuilder Frozen =
        (_, cell, guard) => new BatchedEngine(cell, new DirectField(cell), guard);

    [Theory]
    [InlineData(2, 0.01, 1_000_000)]
    [InlineData(2, 100, 1_000_000)]
    [InlineData(3, 1, 1_000_000)]
    [InlineData(17, 10, 1_000_000)]
    [InlineData(33, 0.1, 1_000_000)]
    [InlineData(100, 100, 1_000_000)]
    [InlineData(4500, 1, 10_000)]
    [InlineData(4500, 100, 10_000)]
    public void It_makes_the_plain_algorithms_moves_at_every_width(int n, double gamma, long moves)
    {
        var settings = new ChainSettings
        {
            Gamma = gamma,
            N = n,
            WarmupMoves = 5000,
            BlockMoves = moves / 5,
            Engine = EngineKind.Direct,
        };
        Outcome plain = Samples.Run(settings, moves, Samples.Plain);
        foreach (var width in Samples.Widths)
        {
            // Small cells are not frozen in a real run, but they show the corrections at their largest.
            foreach (EngineBuilder engine in
                n > SmallCellEngine.MostIons ? [Frozen] : new[] { Frozen, EngineFactory.Build })
            {
                Outcome batched = Samples.Run(settings, moves, engine, width);
                Assert.Equal(plain.Summary.Checksum, batched.Summary.Checksum);
                Assert.Equal(plain.U, batched.U, 1e-6 * gamma);
                Assert.InRange(batched.Summary.Guard.WorstError, double.Epsilon, batched.Summary.Guard.Band / 2);
            }
        }
    }
}
