using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Dynamics;

/// <summary>Real dynamics from given positions, seen at even times.</summary>
internal static class Frames
{
    /// <summary>The flight at its start and then after each interval. It is the same object each time.</summary>
    /// <param name="settings">The plasma, with its <see cref="ChainSettings.Motion"/>.</param>
    /// <param name="start">The first positions.</param>
    /// <param name="move">Selects the momenta.</param>
    /// <param name="interval">In 1/ω_p.</param>
    /// <param name="crew">Threads that help.</param>
    public static IEnumerable<Flight> From(
        ChainSettings settings, Configuration start, long move, double interval, Crew crew)
    {
        var flight = new Flight(settings, start, CostModel.Current.Forces.Fastest(settings), Scheme.ThreeMeshes);
        double steps = Math.Ceiling(interval / LongestStep(settings));
        flight.Start(new RandomStream(settings, Purpose.Frames), move, crew, default);
        while (true)
        {
            yield return flight;
            for (long step = 0; step < steps; step++)
                flight.Step(interval / steps, crew, default);
        }
    }

    public static double LongestStep(ChainSettings settings) =>
        settings.Motion?.Step ?? SegmentPlanner.Step(settings, new Inertia(settings));
}
