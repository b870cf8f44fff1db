using AkkaOcp.Sweeps.Planning;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Results;

/// <summary>A screened point or limit as people are shown it: each figure and its pairs' part.</summary>
internal sealed record PairParts(SeriesKey Series, int? N, string U, string UPair, string Pressure, string PressurePair)
{
    public string Size => N is { } n ? Count(n) : "∞";

    /// <summary>For each screened series its measured points, and then the limit to quote.</summary>
    public static PairParts[] Of(IEnumerable<PointResult> points, IEnumerable<LimitResult> limits) =>
    [
        .. points.Where(x => x.UPair is not null)
            .Select(x => Of(x.Series, x.N, (x.U, x.UPair, x.UErr), (x.Pressure, x.PressurePair, x.PressureErr)))
            .Concat(limits.Where(x => x is { Quote: true, UPair: not null }).Select(
                x => Of(x.Series, null, (x.U, x.UPair, x.UErr), (x.Pressure, x.PressurePair, x.PressureErr))))
            .OrderBy(row => row.Series),
    ];

    public static string Explanation(PairParts[] rows) =>
        "The pressure is the excess over the ideal gas, in nkT, at a fixed screening length. Like u it counts the "
        + "neutralising background, which adds −3Γ/(2κ²) to both, and u also counts each ion's screening cloud, −κΓ/2. "
        + (rows.Any(row => row.Series.Plasma.IsMixed) ? "A mixture weights these by its charges. " : "")
        + "Dynamics codes sum the pairs alone: compare them with the pairs' parts, and add 1 for the whole P/nkT."
        + (rows.Any(row => row.Pressure == Unknown)
            ? $" {Unknown} is unknown: a pressure needs a run long enough to sample the virial, and its limit a "
                + "lattice that is stable when cold."
            : "");

    private static PairParts Of(
        SeriesKey series,
        int? n,
        (double? Whole, double? Pair, double? Error) u,
        (double? Whole, double? Pair, double? Error) p) => new(
        series, n, WithError(u.Whole, u.Error), WithError(u.Pair, u.Error), WithError(p.Whole, p.Error),
        WithError(p.Pair, p.Error));
}
