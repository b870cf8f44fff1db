using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Tests.Samplers.Hybrid;

public class DynamicsTests
{
    private static readonly ChainSettings Fluid = new() { Gamma = 100, N = 700, Potential = Potential.Ewald };
    private static readonly Configuration Start = Equilibrated();
    private static readonly double Period = 1 / Math.Sqrt(3 * Fluid.Gamma);

    [Theory]
    [InlineData(EngineKind.Direct, 0)]
    [InlineData(EngineKind.Mesh, 0)]
    [InlineData(EngineKind.Mesh, 1)]
    [InlineData(EngineKind.Mesh, 2)]
    public unsafe void Turning_the_momenta_round_leads_back_to_the_start(EngineKind engine, int scheme)
    {
        var (dynamics, field, crew) = Begin(engine, scheme, out _);
        for (int step = 0; step < 6; step++)
        {
            dynamics.Step(2.8 * Period, crew, CancellationToken.None);
            if (step != 2)
                continue;
            Assert.InRange(Farthest(), 0.3, 2);
            foreach (ref float p in new Span<float>(field.Ions.Momenta, 3 * field.Ions.Stride))
                p = -p;
        }

        // A pair may come within the cut-off unlisted, and the other schemes sum the pairs later in a step.
        Assert.InRange(Farthest(), 0, scheme == 0 ? 2e-5 : 1e-4);

        double Farthest()
        {
            var now = new Configuration(Fluid.N);
            dynamics.Store(now, crew);
            return Enumerable.Range(0, Fluid.N).Max(ion => Math.Abs((double)(int)(now[ion].X - Start[ion].X)))
                / Position.Side * new Box(Fluid.N).Side;
        }
    }

    [Theory]
    [InlineData(EngineKind.Direct, 0)]
    [InlineData(EngineKind.Mesh, 0)]
    [InlineData(EngineKind.Mesh, 1)]
    [InlineData(EngineKind.Mesh, 2)]
    public void Steps_keep_the_total_energy_and_allocate_nothing(EngineKind engine, int scheme)
    {
        var (dynamics, _, crew) = Begin(engine, scheme, out var first);
        // The first scheme is of the fourth order, and the others of the second.
        long before = 0;
        double error = 0, exchange = 0;
        for (int step = 0; step < 30; step++)
        {
            before = step == 20 ? GC.GetAllocatedBytesForCurrentThread() : before;
            var (u, k) = dynamics.Step(scheme == 0 ? Period : Period / 2, crew, CancellationToken.None);
            error = Math.Max(error, Math.Abs(u + k - first.U - first.K));
            exchange = Math.Max(exchange, Math.Abs(k - first.K));
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.InRange(error, 0, 1e-3 * exchange);
    }

    private static Configuration Equilibrated()
    {
        var chain = Chain.Start(Fluid with { WarmupMoves = 100_000 });
        chain.Advance(0);
        return chain.Checkpoint().Ions;
    }

    private static (Integrator, IForceField, Crew) Begin(EngineKind engine, int scheme, out (double U, double K) first)
    {
        var cell = new Cell(Start, Fluid.Gamma, Fluid.Potential, Processor.Width);
        IForceField field = ForceLayout.Field(CostModel.Current.Forces.Choose(Fluid with { Engine = engine }), cell);
        var (dynamics, crew) = (new Integrator(cell, field, Splitting.Of((Scheme)scheme)), new Crew());
        first = dynamics.Start(new RandomStream(Fluid, Purpose.MeasuredMoves), 0, 1, crew, CancellationToken.None);
        return (dynamics, field, crew);
    }
}
