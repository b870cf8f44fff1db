using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;
using MathNet.Numerics.Statistics;

namespace AkkaOcp.Benchmarks.Hybrid;

/// <summary>
/// The bias of u in a chain whose energy is the mesh's U + δ. To first order it is (⟨δ⟩ − cov(U, δ))/N. Both U and δ
/// go as Γ, so that is Γ times the slope of ⟨δ⟩/N against Γ, which two nearby couplings give with little noise.
/// </summary>
internal static class MeshBias
{
    private static readonly ChainSettings[] Cases =
    [
        new() { Gamma = 1, N = 1000, Potential = Potential.Ewald },
        new() { Gamma = 10, N = 900, Potential = Potential.Ewald },
        new() { Gamma = 100, N = 590, Potential = Potential.Ewald },
        new() { Gamma = 100, N = 4000, Potential = Potential.Ewald },
        new() { Gamma = 100, N = 7500, Potential = Potential.Ewald },
        new() { Gamma = 30, N = 900, Potential = Potential.Ewald },
        new() { Gamma = 135, N = 4700, Potential = Potential.Ewald },
        new() { Gamma = 10, N = 1000 },
        new() { Gamma = 100, N = 4000 },
        new() { Gamma = 250, N = 3456, Potential = Potential.Ewald, Start = StartKind.Bcc },
        new() { Gamma = 1000, N = 3456, Potential = Potential.Ewald, Start = StartKind.Bcc },
    ];

    public static void Run()
    {
        Console.WriteLine("| Potential | Γ | N | Mesh | Mean error of u, in 1e-7 Γ | Bias of u, in 1e-7 Γ |");
        foreach (string row in Cases.AsParallel().AsOrdered().Select(Row))
            Console.WriteLine(row);
    }

    private static string Row(ChainSettings settings)
    {
        ForceLayout layout = CostModel.Current.Forces.Fastest(settings);
        var (low, lowError) = MeanError(settings with { Gamma = 0.75 * settings.Gamma }, layout);
        var (high, highError) = MeanError(settings with { Gamma = 1.25 * settings.Gamma }, layout);
        return $"| {settings.Potential} | {settings.Gamma} | {settings.N} | {layout.Points} "
            + $"| {(low + high) / 2:0.0} ± {double.Hypot(lowError, highError) / 2:0.0} "
            + $"| {2.5 * high - 1.5 * low:0.0} ± {double.Hypot(2.5 * highError, 1.5 * lowError):0.0} |";
    }

    // δ/NΓ, in 1e-7.
    private static (double Mean, double Error) MeanError(ChainSettings settings, ForceLayout layout)
    {
        var moving = new MovingCell(settings, layout, Processor.Width);
        var errors = new List<double>();
        int states = settings.Start == StartKind.Bcc ? 10 : (settings.N > 2000 ? 600_000 : 3_000_000) / settings.N;
        for (int state = -20; state < states; state++)
        {
            moving.Advance(state < 0 ? 3 : 6);
            if (state < 0)
                continue;
            moving.Field.Ions.Load(moving.Cell.Ions);
            double byMesh = moving.Field.ForcesAndEnergy(new Crew(), default) / settings.N;
            errors.Add(1e7 * (byMesh - Energy.Exact(moving.Cell.Ions, settings.Potential)));
        }

        return (errors.Mean(), errors.StandardDeviation() / Math.Sqrt(errors.Count));
    }
}
