using AkkaOcp.Benchmarks.Hybrid;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;
using MathNet.Numerics.Statistics;

namespace AkkaOcp.Benchmarks.Constants;

/// <summary>
/// The rms change of H over ten steps, with <see cref="Splitting.Tuned"/> and with others, from the same states and
/// momenta. The coefficients set only the cost of a hybrid chain: it is exact with any.
/// </summary>
internal static class Splittings
{
    private const int N = 500, Steps = 10;
    private const double Nudge = 0.002;

    private static readonly Splitting Own = Splitting.Tuned;

    private static readonly (string Name, Splitting Splitting)[] Schemes =
    [
        ("Tuned", Own),
        ("Omelyan, Mryglod and Folk", new(0.0839831526, 0.6822365336, 0.2539785108, -0.0323028677)),
        ("Five steps of Verlet", new(0.1, 0.2, 0.2, 0.2)),
        .. new[] { -Nudge, Nudge }.SelectMany(by => new[]
        {
            ($"Kick0 {by:+0.###;-0.###}", Own with { Kick0 = Own.Kick0 + by }),
            ($"Kick1 {by:+0.###;-0.###}", Own with { Kick1 = Own.Kick1 + by }),
            ($"Drift0 {by:+0.###;-0.###}", Own with { Drift0 = Own.Drift0 + by }),
            ($"Drift1 {by:+0.###;-0.###}", Own with { Drift1 = Own.Drift1 + by }),
        }),
    ];

    public static void Run(Selection selection)
    {
        int states = (int)selection.Scaled(100);
        double[][] columns =
        [
            Scatter(100, null, 2.6, states), Scatter(10, null, 1.4, states), Scatter(500, MatterState.Bcc, 2.6, states),
        ];
        Console.WriteLine("| rms ΔH, in kT | Γ = 100, ω_p dt = 2.6 | Γ = 10, 1.4 | bcc at Γ = 500, 2.6 |");
        foreach (var (row, scheme) in Schemes.Index())
            Console.WriteLine($"| {scheme.Name} | {string.Join(" | ", columns.Select(x => $"{x[row]:0.000}"))} |");
        Console.WriteLine($"Each is good to about {1 / Math.Sqrt(2 * states):0%}, or worse where collisions dominate.");
    }

    private static double[] Scatter(double gamma, MatterState? state, double step, int states)
    {
        int n = state is null ? N : 432;
        var settings = new ChainSettings { Gamma = gamma, N = n, Potential = Potential.Ewald, State = state };
        var moving = new MovingCell(settings, CostModel.Current.Forces.Fastest(settings), Processor.Width);
        var (crew, momenta) = (new Crew(), new RandomStream(settings, Purpose.WarmupMoves));
        List<double>[] changes = [.. Schemes.Select(_ => new List<double>())];
        for (int sample = -30; sample < states; sample++)
        {
            moving.Advance(Steps);
            for (int scheme = 0; scheme < Schemes.Length && sample >= 0; scheme++)
            {
                var integrator = new Integrator(moving.Cell, moving.Field, Schemes[scheme].Splitting);
                (double U, double K) start = integrator.Start(momenta, (long)sample * N, 1, crew, default), end = start;
                for (int i = 0; i < Steps; i++)
                    end = integrator.Step(step / Math.Sqrt(3 * gamma), crew, default);
                changes[scheme].Add(end.U + end.K - start.U - start.K);
            }
        }

        return [.. changes.Select(list => list.RootMeanSquare())];
    }
}
