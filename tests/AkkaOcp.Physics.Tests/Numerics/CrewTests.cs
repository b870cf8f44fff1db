using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Numerics;

public class CrewTests
{
    [Fact]
    public void Every_slice_runs_once()
    {
        int[] runs = Samples.WithCrew(2, crew =>
        {
            var counts = new int[13];
            for (int job = 0; job < 20_000; job++)
                crew.Run(counts.Length, slice => counts[slice]++);
            return counts;
        });
        Assert.All(runs, count => Assert.Equal(20_000, count));
    }

    [Fact]
    public void A_helpers_exception_reaches_the_leader() => Samples.WithCrew(1, crew =>
    {
        int leader = Environment.CurrentManagedThreadId;
        return Assert.Throws<InvalidDataException>(() =>
        {
            // Until the helper has come, and has won a slice.
            for (int job = 0; job < 10_000; job++)
            {
                crew.Run(2, _ => Thread.Sleep(
                    Environment.CurrentManagedThreadId == leader ? 5 : throw new InvalidDataException()));
            }
        });
    });
}
