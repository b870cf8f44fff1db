using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The energy at one size, from a run or from a table.</summary>
/// <param name="Key">The point.</param>
/// <param name="U">The energy per ion.</param>
/// <param name="UErr">Its standard error. A row without a positive one is left out.</param>
/// <param name="Excluded">Whether the row is left out.</param>
internal sealed record LimitRow(PointKey Key, double U, double UErr, bool Excluded = false)
{
    public int N => Key.N;

    /// <summary>What its sums may be off by. In a run of an older release that can exceed the allowance.</summary>
    public double Bias { get; init; }

    /// <summary>A run's own, since with screening u does not fix it.</summary>
    public double? Pressure { get; init; }

    public double? PressureErr { get; init; }
}

/// <summary>Takes the limit N → ∞ by both models, and picks the one to quote.</summary>
internal static class LimitAnalysis
{
    /// <summary>
    /// For each series among the rows: the power limit and the corrected one, or a crystal's only one.
    /// </summary>
    public static IReadOnlyList<LimitResult> Fit(IEnumerable<LimitRow> rows) =>
    [
        .. rows.GroupBy(row => row.Key.Series).OrderBy(group => group.Key)
            .SelectMany(group => PressureLimit.Add(Both([.. group.OrderBy(row => row.N)]), group))
            .Select(MixingAnalysis.WithEnergy),
    ];

    private static LimitResult[] Both(LimitRow[] rows)
    {
        LimitRow[] usable = [.. rows.Where(row => !row.Excluded && HasError(row))];
        var blank = new LimitResult { Series = rows[0].Key.Series, Model = LimitModel.Power };
        int[] withoutError = [.. rows.Where(row => !row.Excluded && !HasError(row)).Select(row => row.N)];
        List<string> shared = [];
        if (withoutError.Length > 0)
            shared.Add($"Left out for want of an energy with an error: N = {Counts(withoutError)}.");
        if (blank.Series.Matter.IsCrystal)
            return [Finish(CorrectedLimit.Of(blank with { Model = LimitModel.Phonon }, usable).Limit, quote: true)];

        var (corrected, isSound) = CorrectedLimit.Of(blank with { Model = LimitModel.Corrected }, usable);
        var (power, isPowerSound) = PowerLimit.Of(blank, usable, followsTheory: isSound && corrected.Dof > 0);

        // With no free parameter the corrected limit is the sharper, so it gives way only where it is in doubt.
        bool quotePower = isPowerSound && !isSound && power.UErr < corrected.UErr;
        if (isPowerSound && isSound && Math.Abs(power.U!.Value - corrected.U!.Value)
            > 3 * double.Hypot(power.UErr!.Value, corrected.UErr!.Value))
        {
            shared.Insert(
                0, "The power and corrected limits differ by more than 3 errors. Larger N would tell which holds.");
        }

        return [Finish(power, quotePower), Finish(corrected, !quotePower)];

        LimitResult Finish(LimitResult limit, bool quote) => limit with
        {
            Quote = quote && limit.U is not null,
            ExcludedN = [.. rows.Select(row => row.N).Except(limit.FittedN)],
            Warnings = [.. limit.Warnings, .. shared],
        };
    }

    // Beyond these bounds χ² overflows.
    private static bool HasError(LimitRow row) => Math.Abs(row.U) < 1e50 && row.UErr is > 1e-50 and < 1e50;
}
