using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Chains;

/// <summary>Where the ions stand before a chain's first move.</summary>
internal static class StartingConfiguration
{
    /// <summary>The first configuration. For a tiled start it is the cell of the highest level.</summary>
    public static Configuration Of(ChainSettings settings, Configuration? given, int level = 0)
    {
        if (settings.Start == StartKind.Given != (given is not null))
            throw new ArgumentException("Pass a configuration exactly when the start is Given.", nameof(given));
        if (given is not null && given.Count != settings.N)
            throw new ArgumentException($"The configuration has {given.Count} ions, not {settings.N}.", nameof(given));
        if (given is not null)
            return given.Copy();
        if (LatticeOf(settings) is { } lattice)
            return Shuffled(lattice.Fill(lattice.CellsWithin(settings.N)), settings);

        var random = new RandomStream(settings, Purpose.StartingPositions, level);
        var ions = new Configuration(Tiling.Ions(settings.N, level));
        for (int ion = 0; ion < ions.Count; ion++)
            ions[ion] = random.Point(ion);
        return ions;
    }

    /// <summary>Why N ions cannot start this way, or null.</summary>
    public static string? Problem(ChainSettings settings)
    {
        if (Conflict(settings) is { } conflict)
            return conflict;
        if ((settings.Matter.Lattice ?? LatticeOf(settings)) is not { } lattice)
            return null;
        int n = settings.N, cells = lattice.CellsWithin(n);
        if (lattice.Ions(cells) == n)
            return null;
        string nearest = cells == 0 ? $"{lattice.Ions(1)}" : $"{lattice.Ions(cells)} or {lattice.Ions(cells + 1)}";
        return $"N = {n} does not fill the {lattice.Name} lattice, which needs {lattice.Basis.Count} times a cube. "
            + $"Use N = {nearest}{(settings.IsCrystal ? "" : ", or another start")}.";
    }

    /// <summary>Why the start does not suit the plasma or its state, whatever N is, or null.</summary>
    public static string? Conflict(ChainSettings settings) =>
        settings.IsCrystal && Matter.StateOf(settings.Origin) is { } state && state != settings.State
            ? "a crystal starts on its lattice or from a file, not "
                + $"{settings.Start.ToString().ToLowerInvariant()}. Leave out --start."
            : null;

    /// <summary>The lattice that the ions start on, if any.</summary>
    public static Lattice? LatticeOf(ChainSettings settings) => Lattice.Of(Matter.StateOf(settings.Origin));

    // A mixture's species take the sites at random.
    private static Configuration Shuffled(Configuration sites, ChainSettings settings)
    {
        var random = new RandomStream(settings, Purpose.StartingPositions);
        for (int ion = sites.Count - 1; ion > 0 && settings.Plasma.IsMixed; ion--)
        {
            int other = random.Choice(ion, ion + 1);
            (sites[ion], sites[other]) = (sites[other], sites[ion]);
        }

        return sites;
    }
}
