using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Samplers.Metropolis;
using AkkaOcp.Physics.Tests.Support;

namespace AkkaOcp.Physics.Tests.Samplers.Metropolis;

public class AllocationTests
{
    [Theory]
    [InlineData(EngineKind.Direct, 100)]
    [InlineData(EngineKind.Direct, 3000)]
    [InlineData(EngineKind.Mesh, 3000)]
    public void Moves_allocate_nothing(EngineKind kind, int n)
    {
        var cell = new Cell(Samples.RandomIons(n, 1), 10, Potential.Aaep, Processor.Width);
        IEngine engine = EngineFactory.Build(kind == EngineKind.Mesh ? Samples.Layout(cell) : null, cell, new Guard());
        var (batch, crew, energy, bin) =
            (new Batch(engine.BatchMoves), new Crew(), new RunningEnergy(), default(BinSums));
        var stream = new RandomStream(new ChainSettings { Gamma = 10, N = n }, Purpose.MeasuredMoves);

        long Allocated(int moves)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (long end = bin.Moves + moves; bin.Moves < end;)
            {
                batch.Draw(stream, bin.Moves, engine.BatchMoves, n, 1u << 26, crew);
                engine.Run(batch, crew);
                energy.Follow(batch, 0, batch.Count, ref bin);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(5000);
        Assert.Equal(0, Allocated(10_000));
    }
}
