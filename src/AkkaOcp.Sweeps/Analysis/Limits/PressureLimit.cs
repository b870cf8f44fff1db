using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The pressure for N → ∞, and the pairs' parts of it and of u.</summary>
internal static class PressureLimit
{
    /// <summary>Adds them to the limits of one series. With screening all models share one pressure.</summary>
    public static IEnumerable<LimitResult> Add(LimitResult[] limits, IEnumerable<LimitRow> rows)
    {
        if (limits[0].Kappa == 0)
            return limits.Select(limit => limit with { Pressure = limit.U / 3, PressureErr = limit.UErr / 3 });

        var (pressure, error) = Screened(limits.Single(limit => limit.Model != LimitModel.Power), rows);
        return limits.Select(limit => limit.U is null ? limit : limit with
        {
            Pressure = pressure,
            PressureErr = error,
            UPair = limit.Plasma.PairEnergy(limit.U, limit.Gamma),
            PressurePair = limit.Plasma.PairPressure(pressure, limit.Gamma),
        });
    }

    // As the corrected limit of u is taken, and from the sizes that it found to agree.
    private static (double? Pressure, double? Error) Screened(LimitResult corrected, IEnumerable<LimitRow> rows)
    {
        Size[] sizes =
        [
            .. from row in rows
               where row is { Excluded: false, Pressure: not null, PressureErr: > 0 }
               where corrected.FittedN.Contains(row.N)
               select new Size(
                   row.Pressure!.Value - PressureShift.Of(corrected.Series, row.N),
                   row.PressureErr!.Value,
                   PressureShift.Allowance(corrected.Series, row.N)),
        ];
        if (sizes.Length == 0 || !sizes.All(size => double.IsFinite(size.Pressure + size.Allowance)))
            return default;

        var mean = WeightedMean.Of([.. sizes.Select(x => (x.Pressure, double.Hypot(x.Error, x.Allowance)))]);
        double total = sizes.Sum(size => size.Weight);
        double statistical = Math.Sqrt(sizes.Sum(size => Math.Pow(size.Weight * size.Error, 2))) / total;

        // The allowances may all have one sign. Where the sizes disagreed about u, that doubt holds here too.
        double systematic = Math.Max(
            sizes.Sum(size => size.Weight * size.Allowance) / total,
            PressureShift.Leverage(corrected.Kappa) * (corrected.USystematicErr ?? 0));
        return (mean.Value, double.Hypot(statistical, systematic) * (mean.Fit.Passes ? 1 : mean.Fit.Widening));
    }

    private sealed record Size(double Pressure, double Error, double Allowance)
    {
        public double Weight => 1 / ((Error * Error) + (Allowance * Allowance));
    }
}
