using System.Globalization;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Theory;

namespace AkkaOcp.Physics.Recipes;

/// <summary>
/// The rounding error of a force mesh's U, which is summed in single precision. It grows as Γ√N, and no time step makes
/// it smaller, so it ends the use of meshes in the coldest cells. Direct sums have their energy in double precision.
/// </summary>
internal static class MeshNoise
{
    /// <summary>In kT. A hybrid chain's tuning bears the first unaided. With the second it accepts half.</summary>
    private const double Harmless = 0.1, Bearable = 0.7;

    /// <summary>About its rms, in kT. The benchmark "mesh-bias" measures it.</summary>
    public static double Of(ChainSettings settings, ForceLayout mesh)
    {
        // An ion's own potential on the mesh goes as 1/h, and the charges' steps weigh more among more points.
        double ofSpacing = mesh.HasMesh && mesh.Spacing < ForceLayout.SmallSpacing
            ? Math.Min(70, Math.Pow(ForceLayout.SmallSpacing / mesh.Spacing, 2)) * Unscreened(settings, mesh)
            : 0;
        return (mesh.IsFine ? 1e-7 : 2e-7) * Math.Max(settings.Plasma.Stiffness, ofSpacing)
            * settings.Gamma * (settings.Mixture?.MeanSquare ?? 1) * Math.Sqrt(settings.N);
    }

    /// <summary>About the share of that own potential which the screening leaves.</summary>
    public static double Unscreened(ChainSettings settings, ForceLayout mesh) =>
        Screening.Curvature(0.7 * settings.Kappa * mesh.Cutoff * mesh.Box.Side);

    /// <summary>For <see cref="Recipe.EnergyNoise"/>. With too little, the step would shrink without end.</summary>
    public static double ToDiscount(ChainSettings settings, ForceLayout? mesh) =>
        mesh is not null && Of(settings, mesh) is > Harmless and var noise ? 1.5 * noise : 0;

    public static bool Stops(ChainSettings settings, ForceLayout mesh) => Of(settings, mesh) > Bearable;

    /// <summary>Why a hybrid chain cannot run on the mesh that is asked for, or null.</summary>
    public static string? Problem(ChainSettings settings) =>
        settings is { Sampler: SamplerKind.Hybrid, Engine: EngineKind.Mesh }
        && Of(settings, CostModel.Current.Forces.Fastest(settings)) is > Bearable and var noise
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"The mesh's energy is rounded by about {noise:0.0} kT at this Γ and N, so the hybrid sampler would "
                + $"hardly move. Leave out --engine, or take --sampler metropolis.")
            : null;
}
