using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Physics.Tests.Numerics;

public class RandomStreamTests
{
    private static readonly ChainSettings Settings = new() { Gamma = 0.3, N = 100 };

    // The known-answer vectors of the Random123 library.
    [Fact]
    public void Philox_gives_the_published_vectors()
    {
        const ulong Ones = ulong.MaxValue;
        Assert.Equal(
            (0x16554d9eca36314cUL, 0xdb20fe9d672d0fdcUL, 0xd7e772cee186176bUL, 0x7e68b68aec7ba23bUL),
            Philox.Bits(0, 0, 0, 0, 0, 0));
        Assert.Equal(
            (0x87b092c3013fe90bUL, 0x438c3c67be8d0224UL, 0x9cc7d7c69cd777b6UL, 0xa09caebf594f0ba0UL),
            Philox.Bits(Ones, Ones, Ones, Ones, Ones, Ones));
        Assert.Equal(
            (0xa528f45403e61d95UL, 0x38c72dbd566e9788UL, 0xa5a1610e72fd18b5UL, 0x57bd43b5e52b7fe6UL),
            Philox.Bits(
                0x452821e638d01377, 0xbe5466cf34e90c6c,
                0x243f6a8885a308d3, 0x13198a2e03707344, 0xa4093822299f31d0, 0x082efa98ec4e6c89));
    }

    [Fact]
    public void Neighbouring_streams_and_far_counters_share_no_numbers()
    {
        ChainSettings[] chains =
        [
            Settings, Settings with { Seed = 2 }, Settings with { Replica = 1 }, Settings with { N = 101 },
            Settings with { Gamma = Math.BitIncrement(0.3) }, Settings with { Potential = Potential.Ewald },
        ];
        Position[] points =
        [
            .. from chain in chains
               from purpose in Enum.GetValues<Purpose>()
               from level in new[] { 0, 1 }
               from first in new[] { 0, 1L << 31, 1L << 32 }
               from index in Enumerable.Range(0, 200)
               select new RandomStream(chain, purpose, level).Point(first + index),
        ];
        Assert.Equal(points.Length, points.Distinct().Count());
    }

    [Theory]
    [InlineData(1000u)]
    [InlineData(1u << 31)]
    public void Moves_are_uniform_and_thresholds_exponential(uint step)
    {
        const int Count = 200_000, N = 7;
        var stream = new RandomStream(Settings, Purpose.MeasuredMoves);
        Move[] moves = [.. Enumerable.Range(0, Count).Select(index => MetropolisRule.Propose(stream, index, N, step))];

        void AssertMean(double mean, double variance, Func<Move, double> value) =>
            Assert.Equal(mean, moves.Average(value), 4 * Math.Sqrt(variance / Count));

        double Share(uint shift) => (int)shift / (double)step;
        foreach (Func<Move, double> axis in new Func<Move, double>[]
            { m => Share(m.Shift.X), m => Share(m.Shift.Y), m => Share(m.Shift.Z) })
        {
            AssertMean(0, 1 / 3.0, axis);
            AssertMean(1 / 3.0, 4 / 45.0, m => axis(m) * axis(m));
            Assert.InRange(moves.Max(m => Math.Abs(axis(m))), 0.99, 1);
        }

        AssertMean(0, 1 / 9.0, m => Share(m.Shift.X) * Share(m.Shift.Y));
        AssertMean(1, 1, m => m.Threshold);
        AssertMean(2, 20, m => m.Threshold * m.Threshold);
        for (int ion = 0; ion < N; ion++)
            AssertMean(1.0 / N, (N - 1.0) / N / N, m => m.Ion == ion ? 1 : 0);
    }
}
