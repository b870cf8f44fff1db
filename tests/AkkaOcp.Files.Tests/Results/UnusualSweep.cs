using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Files.Tests.Results;

/// <summary>A screened fluid, mixtures of three and of eight species, and a crystal, in one small sweep.</summary>
public sealed class UnusualSweep : IDisposable
{
    private static readonly Plasma Screened = new(Potential.Ewald, 2);
    private static readonly Plasma Three = new(Potential.Ewald, 0, new((6, 0.365), (8, 0.622), (10, 0.012)));
    private static readonly Plasma Eight = new(
        Potential.Ewald, 0.125, new(Enumerable.Range(1, 8).Select(i => (1 + (i / 7.0), 10.0 + i))));

    internal WrittenSweep Sweep { get; } = new(
    [
        Point(50, 60, Screened, 120_000),
        Point(1, 60, Three, 30_000),
        Point(1, 90, Three, 30_000),
        Point(1, 24, Eight, 10_000),
        Point(300, 16, Potential.Ewald, 10_000, MatterState.Bcc),
        Point(300, 54, Potential.Ewald, 10_000, MatterState.Bcc),
    ]);

    public void Dispose() => Sweep.Dispose();

    private static PointPlan Point(double gamma, int n, Plasma plasma, long moves, MatterState? state = null) => new()
    {
        Settings = new PointKey(gamma, n, plasma, state).Settings with
        {
            BlockMoves = moves / 5,
            WarmupMoves = 10_000,
            Start = state is null ? StartKind.Auto : StartKind.Bcc,
        },
        Moves = moves,
        Structure = true,
    };
}
