using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Benchmarks;

/// <summary>What the cost models choose, to be set beside the measured times.</summary>
internal static class LayoutTable
{
    public static void Run()
    {
        foreach (var (potential, gamma) in
            from potential in Enum.GetValues<Potential>() from gamma in new[] { 1.0, 100 } select (potential, gamma))
        {
            var settings = new ChainSettings { Gamma = gamma, N = 2, Potential = potential };
            while (CostModel.Current.RecipeFor(settings).Engine == EngineKind.Direct)
                settings = settings with { N = settings.N + 10 };
            Console.WriteLine($"{potential}, Γ = {gamma}: the mesh from N = {settings.N}");
            for (int n = 10_000; n <= 10_000_000; n *= 10)
            {
                MeshLayout layout = CostModel.Current.Moves.Fastest(gamma, n, potential);
                Console.WriteLine(
                    $"  N = {n,-8}  mesh {layout.Points,3}³  r_c {layout.Cutoff * layout.Box.Side,4:F1}  "
                    + $"batch {layout.BatchMoves,5}{(layout.HasDipoles ? " of dipoles" : "")}  "
                    + $"band {layout.Band(TypicalMetropolis.Step(gamma, layout.Box) / layout.Box.Side, 0, 0):0.0e0}  "
                    + $"{CostModel.Current.Moves.Nanoseconds(layout) / 1000:F2} µs");
            }
        }
    }
}
