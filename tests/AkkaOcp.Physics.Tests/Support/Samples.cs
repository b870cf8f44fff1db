using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Physics.Tests.Support;

/// <summary>Seeded inputs, and short ways to run chains.</summary>
internal static class Samples
{
    public static readonly VectorWidth[] Widths = Enum.GetValues<VectorWidth>();

    public static readonly EngineBuilder Plain = (_, cell, _) => new PlainEngine(cell);

    /// <summary>Uniform in a cube of the given share of the box side.</summary>
    public static Configuration RandomIons(int n, int seed, double extent = 1)
    {
        var random = new Random(seed);
        var ions = new Configuration(n);
        for (int ion = 0; ion < n; ion++)
            ions[ion] = RandomPoint(random, extent);
        return ions;
    }

    public static Position RandomPoint(Random random, double extent = 1) => Position.FromFractions(
        extent * random.NextDouble(), extent * random.NextDouble(), extent * random.NextDouble());

    public static Outcome Run(
        ChainSettings settings, long moves, EngineBuilder? engine = null, VectorWidth? width = null,
        Configuration? given = null)
    {
        var chain = Chain.Begin(settings, CostModel.Current.RecipeFor(settings), given, (_, recipe, cursor, ions) =>
            new MetropolisSampler(
                settings, recipe, cursor, ions, engine ?? EngineFactory.Build, width ?? Processor.Width));
        return new Outcome(chain.Advance(moves), chain.Summary);
    }

    /// <summary>The mesh that a chain in this cell would have.</summary>
    public static MeshLayout Layout(Cell cell) => CostModel.Current.Moves.Fastest(cell.Gamma, cell.Box.N, cell.Plasma);

    /// <summary>Runs the action as the leader of a crew with helpers on threads of their own.</summary>
    public static T WithCrew<T>(int helpers, Func<Crew, T> lead)
    {
        var crew = new Crew();
        Thread[] threads = [.. Enumerable.Range(0, helpers).Select(_ => new Thread(crew.Assist))];
        Array.ForEach(threads, thread => thread.Start());
        try
        {
            return lead(crew);
        }
        finally
        {
            crew.Dismiss();
            Array.ForEach(threads, thread => thread.Join());
        }
    }
}
