using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Recipes;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Physics.Chains;

/// <summary>
/// The paper's start for a large cell: equilibrate a small one, copy it eight times, and repeat.
/// Level 0 is the chain's own cell, and level k holds ⌈N/8^k⌉ ions.
/// </summary>
internal static class Tiling
{
    /// <summary>The largest cell that starts from random positions, unless the user says otherwise.</summary>
    public const int LargestSeedCell = 20_000;

    /// <summary>The level of the smallest cell: 0 for a start that is not tiled.</summary>
    public static int Levels(ChainSettings settings, int largestSeedCell = LargestSeedCell)
    {
        if (settings.Origin is not (StartKind.Auto or StartKind.Tiled))
            return 0;
        int levels = settings.Start == StartKind.Tiled && Ions(settings.N, 1) >= 2 ? 1 : 0;
        while (Ions(settings.N, levels) > largestSeedCell)
            levels++;
        return levels;
    }

    public static int Ions(int n, int level) => ((n - 1) >> (3 * level)) + 1;

    /// <summary>
    /// The moves made at a level above 0. The smallest cell must relax from random positions. The copies in a larger
    /// one share one fluctuation, which a few correlation times undo.
    /// </summary>
    public static long Moves(ChainSettings settings, Recipe recipe, int level) => (long)Math.Ceiling(
        (level == recipe.Levels ? 8 : 3) * TypicalMetropolis.SweepsPerSample(settings.Strength)
        * Ions(settings.N, level));

    /// <summary>
    /// The cell of the next level down: eight copies, less a seeded choice of surplus ions. The copies of an ion follow
    /// each other, so a mixture stays in the order of its species.
    /// </summary>
    public static Configuration Double(Configuration small, ChainSettings settings, int newLevel)
    {
        var large = new Configuration(Ions(settings.N, newLevel));
        var random = new RandomStream(settings, Purpose.SurplusIons, newLevel);
        var surplus = new HashSet<int>();
        for (long draw = 0; surplus.Count < 8 * small.Count - large.Count; draw++)
            surplus.Add(random.Choice(draw, 8 * small.Count));

        for (int copy = 0, ion = 0; copy < 8 * small.Count; copy++)
        {
            if (surplus.Contains(copy))
                continue;
            Position p = small[copy / 8];
            uint corner = (uint)copy;
            large[ion++] = new(p.X >> 1 | corner << 31, p.Y >> 1 | corner >> 1 << 31, p.Z >> 1 | corner >> 2 << 31);
        }

        return large;
    }
}
