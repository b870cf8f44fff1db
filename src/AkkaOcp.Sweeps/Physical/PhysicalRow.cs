using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Physical;

/// <summary>Physical results for people, the same in the terminal and in the report.</summary>
internal sealed record PhysicalRow(double Gamma, double Kappa, PhysicalResult Values)
{
    /// <summary>A cell is null where the figure is unknown.</summary>
    public static (string Heading, Func<PhysicalRow, string?> Cell)[] Columns { get; } =
    [
        ("Γ", x => Rounded(x.Gamma, 6)),
        ("κ", x => x.Kappa > 0 ? Rounded(x.Kappa, 5) : null),
        ("T, K", x => Plain(x.Values.TemperatureK)),
        ("density, g/cm³", x => Plain(x.Values.DensityGCm3)),
        ("ions, 1/cm³", x => Plain(x.Values.NumberDensityCm3)),
        ("a, cm", x => Plain(x.Values.ACm)),
        ("ω_p, 1/s", x => Plain(x.Values.PlasmaFrequencyS)),
        ("freezes at, K", x => Measured(x.Values.FreezingTemperatureK, x.Values.FreezingTemperatureKErr)),
        ("latent heat, erg/g", x => Measured(x.Values.LatentHeatErgG, x.Values.LatentHeatErgGErr)),
        ("excess pressure, dyn/cm²", x => Measured(x.Values.ExcessPressureDynCm2, x.Values.ExcessPressureDynCm2Err)),
        ("that of the pairs, dyn/cm²", x => Measured(x.Values.PairPressureDynCm2, x.Values.ExcessPressureDynCm2Err)),
        ("sound speed, cm/s", x => Measured(x.Values.SoundSpeedCmS, x.Values.SoundSpeedCmSErr)),
        ("diffusion, cm²/s", x => Measured(x.Values.DiffusionCm2S, x.Values.DiffusionCm2SErr)),
        ("viscosity, g/(cm s)", x => Measured(x.Values.ViscosityGCmS, x.Values.ViscosityGCmSErr)),
    ];

    /// <summary>One for each series: its limits where it has any, and otherwise its largest cell.</summary>
    public static PhysicalRow[] Of(SweepResults results) =>
    [
        .. from series in results.Points.Where(point => point.Physical is not null).GroupBy(point => point.Series)
           let statics = results.Limits.FirstOrDefault(x => x.Quote && x.Series == series.Key)?.Physical
               ?? series.Last().Physical!
           let dynamics = results.Transport.FirstOrDefault(x => x.Series == series.Key)?.Physical
               ?? series.Last().Physical!
           select new PhysicalRow(series.Key.Gamma, series.Key.Plasma.Kappa, statics with
           {
               DiffusionCm2S = dynamics.DiffusionCm2S,
               DiffusionCm2SErr = dynamics.DiffusionCm2SErr,
               ViscosityGCmS = dynamics.ViscosityGCmS,
               ViscosityGCmSErr = dynamics.ViscosityGCmSErr,
           }),
    ];

    private static string? Plain(double? value) => value is null ? null : Scientific(value, 4);

    private static string? Measured(double? value, double? error) => value is null ? null : Scientific(value, error);
}
