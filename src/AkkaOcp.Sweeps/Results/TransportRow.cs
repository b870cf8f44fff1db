using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Results;

/// <summary>The transport coefficients of a cell or of a limit, as the terminal and the report show them.</summary>
internal sealed record TransportRow(
    SeriesKey Series, int? N, string Diffusion, string? BySpecies, string? Interdiffusion, string Viscosity,
    string? Step, bool HasWarnings)
{
    public const string Explanation = "D is in a² ω_p, η in m n a² ω_p, and the step in 1/ω_p. A periodic cell slows "
        + "diffusion, so quote the rows with N = ∞.";

    public string Size => N is { } n ? Count(n) : "∞";

    /// <summary>Each series' points, and then its limit.</summary>
    public static TransportRow[] Of(SweepResults results) =>
    [
        .. results.Points.Where(x => x.Diffusion is not null).Select(x => new TransportRow(
                x.Series, x.N, WithError(x.Diffusion, x.DiffusionErr),
                Each(x.Species?.Select(one => (one.Z, one.Mass!.Value, one.Diffusion, one.DiffusionErr))),
                Known(x.Interdiffusion, x.InterdiffusionErr), WithError(x.Viscosity, x.ViscosityErr),
                Rounded(x.TimeStep, 3), x.Warnings.Count > 0))
            .Concat(results.Transport.Select(x => new TransportRow(
                x.Series, null, WithError(x.Diffusion, x.DiffusionErr),
                Each(x.Species?.Select(one => (one.Z, one.Mass, (double?)one.Diffusion, (double?)one.DiffusionErr))),
                Known(x.Interdiffusion, x.InterdiffusionErr), WithError(x.Viscosity, x.ViscosityErr),
                null, x.Warnings.Count > 0)))
            .OrderBy(row => (row.Series, row.N ?? int.MaxValue)),
    ];

    private static string? Known(double? value, double? error) => value is null ? null : WithError(value, error);

    private static string? Each(IEnumerable<(double Z, double Mass, double? Value, double? Error)>? species) =>
        species?.ToArray() is [_, _, ..] all
            ? string.Join(", ", all.Select(x => $"{Species.Name(x.Z, x.Mass)}: {WithError(x.Value, x.Error)}"))
            : null;
}
