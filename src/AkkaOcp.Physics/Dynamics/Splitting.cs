using System.Collections.Immutable;

namespace AkkaOcp.Physics.Dynamics;

/// <summary>A kick and the drift that follows it, as shares of a time step.</summary>
/// <param name="Near">The kick by the near pairs. With 0 they are not summed.</param>
/// <param name="Smooth">That by the mesh's smooth field, likewise.</param>
/// <param name="Drift">The drift.</param>
internal readonly record struct Stage(double Near, double Smooth, double Drift);

/// <summary>Names a <see cref="Splitting"/> in a recipe. The numbers are stored.</summary>
internal enum Scheme
{
    FiveMeshes,
    FourMeshes,
    ThreeMeshes,
}

/// <summary>
/// The kicks and drifts of one time step, which sums the near pairs five times. It reads the same backward, so the step
/// is reversible. The benchmark "integrator" sets each scheme beside its own neighbours.
/// </summary>
internal sealed class Splitting
{
    /// <param name="half">The first half. Its last drift is the middle one.</param>
    public Splitting(params Stage[] half)
    {
        IEnumerable<Stage> back = half.Select((stage, i) => stage with { Drift = i > 0 ? half[i - 1].Drift : 0 });

        // Two kicks with no drift between them are one.
        Stages = half[^1] is { Drift: 0 } middle
            ? [.. half[..^1], new(2 * middle.Near, 2 * middle.Smooth, half[^2].Drift), .. back.Reverse().Skip(1)]
            : [.. half, .. back.Reverse()];
    }

    /// <summary>The last is the closing kick.</summary>
    public ImmutableArray<Stage> Stages { get; }

    public static Splitting Of(Scheme scheme) => Of(scheme, Coefficients(scheme));

    /// <summary>The free shares, tuned for the least scatter of H in the fluid at Γ = 100, 100 and 20.</summary>
    public static double[] Coefficients(Scheme scheme) => scheme switch
    {
        Scheme.FiveMeshes => [0.09114, 0.69947, 0.26228, -0.02703],
        Scheme.FourMeshes => [0.04704, 0.23509, 0.15644, 0.07698, 0.16992, 0.09107, 0.28824],
        _ => [0.055, 0.232, 0.166, 0.137, 0.097, 0.115],
    };

    /// <summary>
    /// The first scheme is of the fourth-order family of Omelyan, Mryglod and Folk (2003). The others space the near
    /// kicks evenly, which suits collisions, and need fewer for the mesh, whose field is almost harmonic.
    /// </summary>
    public static Splitting Of(Scheme scheme, double[] c)
    {
        double near = 0.5 - c[0] - c[1], drift = 0.5 - c[2] - c[3];
        return scheme switch
        {
            Scheme.FiveMeshes => new(new(c[0], c[0], c[2]), new(c[1], c[1], c[3]), new(near, near, 2 * drift)),
            Scheme.FourMeshes => new(
                new(c[0], c[5], c[2]), new(c[1], 0, c[3]), new(0, c[6], c[4]), new(near, 0, drift - c[4]),
                new(0, 0.5 - c[5] - c[6], 0)),
            _ => new(
                new(c[0], c[5], c[2]), new(c[1], 0, c[3]), new(0, 0.5 - c[5], c[4]), new(near, 0, 2 * (drift - c[4]))),
        };
    }
}
