using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Planning;
using static AkkaOcp.Physics.Potential;

namespace AkkaOcp.Sweeps.Results;

/// <summary>An energy per ion from the literature. A theory's value has no error.</summary>
internal sealed record PublishedValue(string Source, double Gamma, double U, double? UErr)
{
    /// <summary>Ours less theirs, in combined errors.</summary>
    public double? Sigmas(double? u, double? error) =>
        (u - U) / (error is { } ours ? double.Hypot(ours, UErr ?? 0) : null);
}

/// <summary>Values to stand beside ours. All but Ng's are as <see cref="Citation"/> prints or quotes them.</summary>
internal static class Published
{
    public const string Citation = "G. S. Demyanov and P. R. Levashov, “One-Component Plasma of a Million Particles "
        + "via angular-averaged Ewald potential: A Monte Carlo study” (2022)";

    public const string Paper = "Demyanov and Levashov 2022";

    // The paper's σ is the standard deviation of its block means.
    private static readonly (Potential Potential, double Gamma, int N, double U, double Sigma, int Blocks)[] Energies =
    [
        (Aaep, 0.01, 100, -0.0020724, 0.0000045, 5),
        (Aaep, 0.01, 1000, -0.0011814, 0.0000096, 5),
        (Aaep, 0.01, 10_000, -0.000917, 0.000012, 5),
        (Aaep, 0.01, 50_000, -0.000875, 0.000011, 5),
        (Aaep, 0.01, 100_000, -0.000866, 0.000015, 5),
        (Aaep, 0.01, 1_000_000, -0.000863, 0.000014, 5),
        (Aaep, 0.05, 100, -0.012662, 0.00003, 5),
        (Aaep, 0.05, 1000, -0.009855, 0.000038, 5),
        (Aaep, 0.05, 10_000, -0.009439, 0.000031, 5),
        (Aaep, 0.05, 100_000, -0.009405, 0.000054, 5),
        (Aaep, 0.05, 1_000_000, -0.009409, 0.000031, 5),
        (Aaep, 0.1, 100, -0.029951, 0.00005, 5),
        (Aaep, 0.1, 1000, -0.026144, 0.000011, 5),
        (Aaep, 0.1, 10_000, -0.025756, 0.000063, 5),
        (Aaep, 0.1, 100_000, -0.025704, 0.000021, 5),
        (Aaep, 0.1, 1_000_000, -0.025691, 0.000037, 5),
        (Aaep, 1, 100, -0.57682, 0.00021, 5),
        (Aaep, 1, 1000, -0.57201, 0.00015, 5),
        (Aaep, 1, 10_000, -0.57144, 0.00021, 5),
        (Aaep, 1, 100_000, -0.57149, 0.00034, 5),
        (Aaep, 1, 1_000_000, -0.57142, 0.00014, 5),
        (Aaep, 10, 100, -8.0043, 0.0014, 50),
        (Aaep, 10, 1000, -7.9985, 0.0013, 50),
        (Aaep, 10, 10_000, -7.9982, 0.0014, 50),
        (Aaep, 10, 100_000, -7.9982, 0.0014, 50),
        (Aaep, 100, 100, -87.485, 0.011, 50),
        (Aaep, 100, 150, -87.645, 0.011, 50),
        (Aaep, 100, 1000, -87.5295, 0.0062, 50),
        (Aaep, 100, 10_000, -87.5248, 0.005, 50),
        (Aaep, 100, 100_000, -87.5235, 0.0033, 50),
        (Ewald, 0.1, 100, -0.029815, 0.000034, 5),
        (Ewald, 0.1, 1000, -0.026178, 0.000061, 5),
        (Ewald, 0.1, 10_000, -0.025737, 0.000035, 5),
        (Ewald, 1, 100, -0.57646, 0.00021, 5),
        (Ewald, 1, 1000, -0.57197, 0.00024, 5),
        (Ewald, 1, 10_000, -0.57153, 0.00028, 5),
        (Ewald, 10, 100, -8.0031, 0.0011, 5),
        (Ewald, 10, 1000, -7.99955, 0.0007, 5),
        (Ewald, 10, 10_000, -7.9977, 0.0012, 5),
        (Ewald, 100, 100, -87.5327, 0.0077, 5),
        (Ewald, 100, 150, -87.524, 0.012, 5),
        (Ewald, 100, 1000, -87.5278, 0.0077, 5),
        (Ewald, 100, 10_000, -87.5208, 0.0045, 5),
    ];

    /// <summary>For N → ∞, with the errors that their authors give.</summary>
    public static IReadOnlyList<PublishedValue> Limits { get; } =
    [
        new(Paper, 0.01, -0.0008611, 4.2e-6),
        new(Paper, 0.05, -0.009395, 1.3e-5),
        new(Paper, 0.1, -0.0256975, 3.5e-6),
        new(Paper, 1, -0.571414, 2.4e-5),
        new(Paper, 10, -7.998170, 1.6e-5),
        new(Paper, 100, -87.52382, 5.5e-4),
        new("Caillol and Gilles 2010", 0.1, -0.025127, 3.4e-5),
        new("Caillol 1999", 1, -0.571403, 2.2e-5),
        new("Caillol 1999", 10, -7.997974, 4.5e-5),
        new("Caillol 1999", 100, -87.52693, 2.4e-4),
        new("Series, Ortner 1999", 0.01, -0.00086193, null),
        new("Series, Ortner 1999", 0.05, -0.009386, null),
        new("Series, Ortner 1999", 0.1, -0.025699174, null),
        new("HNC, Caillol and Gilles 2010", 0.1, -0.025688548, null),
        new("HNC, Caillol and Gilles 2010", 1, -0.57045534, null),
        new("HNC, Ng 1974", 20, -16.53771, null),
        new("HNC, Ng 1974", 100, -86.97342, null),
    ];

    /// <summary>The paper's energy at a point, with σ/√blocks as its error, or null if it has none there.</summary>
    public static PublishedValue? At(PointKey point) => Energies
        .Where(row => (row.Gamma, row.N, row.Potential) == (point.Gamma, point.N, point.Potential))
        .Where(_ => point.Plasma.IsPlain && !point.Series.Matter.IsCrystal)
        .Select(row => new PublishedValue(Paper, row.Gamma, row.U, row.Sigma / Math.Sqrt(row.Blocks)))
        .FirstOrDefault();
}
