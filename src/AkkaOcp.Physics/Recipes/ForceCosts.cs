using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Recipes;

/// <summary>What the force on one ion costs, with every fifth sum giving the energy too.</summary>
internal sealed class ForceCosts(KernelTimes times, bool isFrozen)
{
    /// <summary>In a: where g(r) has its first minimum.</summary>
    private const double FirstShell = 2.7;

    /// <summary>
    /// For <see cref="ForceLayout.IsUnbiased"/>. Another rounding gives a hybrid chain other moves, so it keeps the
    /// plain one where that adds at most as much as the mesh leaves anyway.
    /// </summary>
    public static bool NeedsUnbiased(ChainSettings settings, bool isFine) =>
        settings.Kappa > 0 && (isFine || settings.Kappa < 1 || settings.Sampler != SamplerKind.Hybrid);

    /// <summary>For <see cref="Recipe.PinsByForces"/>.</summary>
    public static bool PinsByForces(ChainSettings settings) => settings.Matter.NeedsFineMesh(settings.Gamma);

    /// <summary>The mesh, or null where direct sums are asked for or are faster, or its noise stops a chain.</summary>
    public ForceLayout? Choose(ChainSettings settings)
    {
        if (settings.Engine == EngineKind.Direct)
            return null;
        ForceLayout mesh = Fastest(settings);
        if (settings.Engine == EngineKind.Auto && !isFrozen && MeshNoise.Stops(settings, mesh))
            return null;
        return settings.Engine == EngineKind.Mesh || Nanoseconds(mesh) < Nanoseconds(settings, null) ? mesh : null;
    }

    /// <summary>The time step of a chain whose forces have a mesh.</summary>
    public Scheme SchemeWithMesh(ChainSettings settings) =>
        isFrozen || settings is not { Sampler: SamplerKind.Hybrid, IsLastingFluid: true } ? Scheme.FiveMeshes
        : settings.Strength < (settings.Kappa == 0 ? 45 : 20) ? Scheme.ThreeMeshes
        : Scheme.FourMeshes;

    /// <summary>Of those that are fine enough. <see cref="Theory.SystematicError.OfSums"/> has their bias.</summary>
    public ForceLayout Fastest(ChainSettings settings)
    {
        var (gamma, box, plasma) = (settings.Strength, new Box(settings.N), settings.Plasma);
        bool isFine = settings.Matter.NeedsFineMesh(settings.Gamma);

        // Waves that the mesh misses would have lowered u by about their variance, Γ² KinkError²/4.
        var interaction = Interaction.Of(plasma);
        bool Suffices(int points) => box.Side / points <= (gamma > 30 ? 0.85 : 1)
            && gamma * Math.Pow(interaction.KinkError(box, box.Side / points), 2) / 4 < 5e-8
            && (interaction.IsSmooth || !isFine || points >= MeshGrid.PointsForBraggPeaks);

        // What the split leaves beyond the mesh's reach counts as far as S(k) has peaks there.
        double spacings = isFine ? 6.5 : gamma > 30 ? 5.25 : 4.5;

        // A long step that skips the mesh keeps H only if the near pairs hold the first shell.
        bool skipsMesh = !isFrozen && gamma > 8 && settings is { Sampler: SamplerKind.Hybrid, Kappa: 0 };
        double Spacings(int points) =>
            skipsMesh && spacings * box.Side / points < FirstShell ? Math.Max(spacings, 5.25) : spacings;
        ForceLayout fastest = MeshGrid.Sizes.Where(Suffices).DefaultIfEmpty(MeshGrid.Sizes[^1])
            .Select(points => new ForceLayout(box, points, Spacings(points), isFine))
            .Concat(PlainCutoffs(box, plasma, 5e-8))
            .MinBy(layout => Nanoseconds(layout, SchemeWithMesh(settings)))!;
        return fastest with { IsUnbiased = !isFrozen && NeedsUnbiased(settings, isFine) };
    }

    /// <summary>
    /// Forces good to a part in a thousand, which is far better than D and η can be known. Asking for direct sums gives
    /// those of a crystal. The mesh is summed less often than the near pairs, so those must hold the first shell.
    /// </summary>
    public ForceLayout ForDynamics(ChainSettings settings)
    {
        var (box, isFine) = (new Box(settings.N), settings.Engine == EngineKind.Direct);
        return MeshGrid.Sizes.Where(points => box.Side / points <= 0.9).DefaultIfEmpty(MeshGrid.Sizes[^1])
            .Select(points => new ForceLayout(
                box, points, isFine ? 6.5 : Math.Clamp(FirstShell * points / box.Side, 4, 6.5), isFine))
            .Concat(PlainCutoffs(box, settings.Plasma, isFine ? 5e-8 : 1e-4))
            .MinBy(layout => Nanoseconds(layout, Scheme.ThreeMeshes))!;
    }

    public double Nanoseconds(ChainSettings settings, ForceLayout? mesh, Scheme scheme = default) => mesh is not null
        ? Nanoseconds(mesh, scheme)
        : times.DirectForce.Fixed
            + times.DirectForce.PerPair * times.Pair(settings.Plasma, new Box(settings.N)) * settings.N;

    /// <summary>Of spreading one ion, its share of the transforms, and reading its field.</summary>
    public double MeshNanoseconds(int points, int n, bool isFine) =>
        (isFine ? times.MeshForce.Fine : times.MeshForce.Coarse)
        + (points > 96 ? times.ForceSolve.Large : times.ForceSolve.Cached) * times.Solve(points) / n;

    // Ending the potential smoothly at r_c moves u/Γ by about half of what is taken from it at r = 0.
    private static IEnumerable<ForceLayout> PlainCutoffs(Box box, Plasma plasma, double tolerance) =>
        from tenths in Enumerable.Range(20, 80)
        let cutoff = tenths / 10.0
        let x = plasma.Kappa * cutoff
        where cutoff + ForceLayout.Skin < box.Side / 2
            && Math.Exp(-x) * (3 + x) / (4 * cutoff) < tolerance * plasma.Stiffness
        select new ForceLayout(box, 1, 0, IsFine: false) { Cutoff = cutoff / box.Side, HasMesh = false };

    private double Nanoseconds(ForceLayout layout, Scheme scheme = default) =>
        times.NearForce * Math.Pow(layout.Reach * layout.Box.Side + 2, 3) + (layout.HasMesh
            ? MeshNanoseconds(layout.Points, layout.Box.N, layout.IsFine) * (1 - 0.2 * (int)scheme)
            : times.MeshForce.Without);
}
