using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Recipes;

namespace AkkaOcp.Physics.Theory;

/// <summary>
/// Bounds, in kT per ion, on what each way of summing leaves in the u of one cell. The factors make them envelopes of
/// what the benchmark "mesh-bias" measures.
/// </summary>
internal readonly struct SumsBias(ChainSettings settings)
{
    /// <summary>Over Γ: the error of the sums in double precision, which is that of their fitted polynomial.</summary>
    private const double Exact = 1e-11;

    /// <summary>Over Γ: what a mesh leaves in a fluid.</summary>
    private const double InFluid = 1e-7;

    /// <summary>How much more of the Bragg peaks the meshes of a fluid miss than the fine one.</summary>
    private const double Coarseness = 35;

    private readonly double _gamma = settings.Gamma * (settings.Mixture?.MeanSquare ?? 1);
    private readonly double _strength = settings.Strength;

    /// <summary>Whether the cell may have Bragg peaks. A fluid that is only supercooled is taken to last.</summary>
    private bool IsOrdered => settings.IsCrystal || _strength > Matter.MostFluidGamma * 1.1
        || (_strength >= Matter.LeastCrystalGamma && Matter.StateOf(settings.Origin) != MatterState.Fluid);

    /// <summary>From 0 to 1, as thermal motion ceases to damp the peaks beyond a mesh's reach.</summary>
    private double Coldness => _strength / (_strength + 1200);

    /// <summary>What the fine mesh misses of those peaks, with the rounding of unscreened pairs.</summary>
    private double OfPeaks => (4e-8 + 6e-8 * Coldness) * _strength;

    public double Of(Recipe recipe)
    {
        double ofForces = recipe.Forces is { } mesh ? OfForceMesh(mesh) : Exact * _gamma;
        double ofControls = recipe.IsReduced && recipe.Forces is null ? OfDirectForces() : 0;
        if (recipe.Sampler == SamplerKind.Hybrid)
            return ofForces + ofControls;

        // A Metropolis chain samples the true energy. It reports the one that it is pinned to, and a reduced estimate
        // lies between that and the one that comes with the forces.
        double ofPins = recipe.PinsByForces ? ofForces
            : recipe.Moves[0]?.EnergyPoints is int points ? OfEnergyMesh(points)
            : Exact * _gamma;
        return Math.Max(ofPins, recipe.IsReduced ? ofForces + ofControls : 0);
    }

    /// <summary>
    /// The most that any new chain of the cell gets. A recalibration must not move a stored limit, so the meshes are
    /// those of the model that never changes, and a test holds the current ones to the result.
    /// </summary>
    public double OfNewChains()
    {
        ChainSettings hybrid = settings with { Sampler = SamplerKind.Hybrid };
        ForceLayout mesh = CostModel.BeforeRecipes.Forces.Fastest(hybrid);
        mesh = mesh with { IsUnbiased = ForceCosts.NeedsUnbiased(hybrid, mesh.IsFine) };
        double ofPins = !ForceCosts.PinsByForces(settings)
            && EnergyMesh.Points(settings.Gamma, settings.N, settings.Plasma) is int points ? OfEnergyMesh(points) : 0;
        double ofForces = MeshNoise.Stops(settings, mesh) ? 0 : OfForceMesh(mesh);
        return Math.Max(Math.Max(ofPins, ofForces), Exact * _gamma + OfDirectForces());
    }

    private double OfForceMesh(ForceLayout mesh)
    {
        // A chain seeks out the states whose energy is rounded down: by σ² in all, until it sticks.
        double noise = MeshNoise.Of(settings, mesh);
        return (mesh.HasMesh ? OfWaves(mesh) + OfKink(mesh.Spacing) : OfCutoff(mesh.Cutoff * mesh.Box.Side))
            + OfNearPairs(mesh) + noise * Math.Min(noise, 4) / settings.N;
    }

    // An ion's potential of itself varies over a mesh cell, as 1/h. A cold cell settles where that is least.
    private double OfWaves(ForceLayout mesh)
    {
        double fineness = ForceLayout.SmallSpacing / mesh.Spacing;
        double ofSpacing = fineness < 1 ? 0
            : IsOrdered || settings.N < 32 ? 7e-7 * fineness * (mesh.IsFine ? 1 : 3 + 47 * Coldness)
            : InFluid * fineness;
        return ofSpacing * MeshNoise.Unscreened(settings, mesh) * _gamma
            + (mesh.IsFine ? OfPeaks : IsOrdered ? Coarseness * OfPeaks : InFluid * _strength);
    }

    // Its spacing may be so long that it misses a fluid's main peak of S(k).
    private double OfEnergyMesh(int points)
    {
        double spacing = new Box(settings.N).Side / points;
        return OfKink(spacing)
            + (IsOrdered ? Coarseness * OfPeaks : InFluid * Math.Max(1, Math.Pow(spacing / 0.85, 2.5)) * _strength);
    }

    // The AAEP's waves that the mesh misses would have lowered u by their variance, and add up in a crystal.
    private double OfKink(double spacing)
    {
        double kink = _gamma * Interaction.Of(settings.Plasma).KinkError(new Box(settings.N), spacing);
        return IsOrdered ? (2 + 6 * Coldness) * kink : kink * kink + 0.005 * kink;
    }

    // Ending the potential smoothly at r_c moves u/Γ by up to what is taken from it at r = 0.
    private double OfCutoff(double cutoff) =>
        _gamma * Math.Exp(-settings.Kappa * cutoff) * (3 + settings.Kappa * cutoff) / (2 * cutoff);

    // A share of ½ Σ e^(−κr)/r = (3/2) ∫ r e^(−κr) dr, from the edge of an ion's hole to r_c.
    private double OfNearPairs(ForceLayout mesh)
    {
        const int Nodes = 64;
        if (settings.Kappa == 0)
            return 0;
        double hole = Math.Min(1, _strength / 10), step = Math.Max(0, mesh.Cutoff * mesh.Box.Side - hole) / Nodes;
        double sum = 0;
        for (double r = hole + step / 2, i = 0; i < Nodes; r += step, i++)
            sum += 1.5 * r * Math.Exp(-settings.Kappa * r) * step;
        return (mesh.IsUnbiased ? 2e-9 : 1e-7) * sum * _gamma;
    }

    // Ewald's force in single precision is a fit that jumps by 1e-5/L² where a pair is half the box apart, as whole
    // planes of a lattice are. The sites' control variate takes in that jump times the displacements, Γ/√Γ.
    private double OfDirectForces()
    {
        double side = new Box(settings.N).Side, screening = 1 + Math.Pow(settings.Kappa * side / 5, 2);
        double ofJump = Interaction.Of(settings.Plasma).IsSmooth ? Math.Min(1.6e-5, 3e-4 / settings.N) / screening : 0;
        return (1e-7 + ofJump) * Math.Min(_gamma, Math.Sqrt(_gamma));
    }
}
