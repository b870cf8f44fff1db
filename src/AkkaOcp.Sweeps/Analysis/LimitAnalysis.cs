using AkkaOcp.Physics;
using AkkaOcp.Physics.Model;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>The energy at one size, from a run or from a table.</summary>
/// <param name="Gamma">Γ.</param>
/// <param name="N">The number of ions.</param>
/// <param name="Plasma">The plasma.</param>
/// <param name="U">The energy per ion.</param>
/// <param name="UErr">Its standard error. A row without a positive one is left out.</param>
/// <param name="Excluded">Whether the user has left the row out.</param>
internal sealed record LimitRow(double Gamma, int N, Plasma Plasma, double U, double UErr, bool Excluded = false)
{
    /// <summary>Whether it is from a method whose errors can be smaller than what δ(N) misses.</summary>
    public bool IsPrecise { get; init; }

    /// <summary>The state that was asked for, if any.</summary>
    public MatterState? State { get; init; }

    public Potential Potential => Plasma.Potential;

    public PointKey Key => new(Gamma, N, Plasma, State);
}

/// <summary>Takes the limit N → ∞ by both models, and picks the one to quote.</summary>
internal static class LimitAnalysis
{
    /// <summary>
    /// For each series among the rows: the power limit and the screened one, or a crystal's only one.
    /// </summary>
    public static IReadOnlyList<LimitResult> Fit(IEnumerable<LimitRow> rows) =>
    [
        .. rows.GroupBy(row => row.Key.Series).OrderBy(group => group.Key)
            .SelectMany(group => Both([.. group.OrderBy(row => row.N)])).Select(MixingAnalysis.WithEnergy),
    ];

    private static LimitResult[] Both(LimitRow[] rows)
    {
        LimitRow[] usable = [.. rows.Where(row => !row.Excluded && HasError(row))];
        var (gamma, _, plasma, state) = rows[0].Key;
        var blank =
            new LimitResult { Gamma = gamma, Potential = plasma.Potential, State = state, Model = LimitModel.Power };
        blank = blank with { Kappa = plasma.Kappa, Mixture = plasma.Mixture?.Spec };
        int[] withoutError = [.. rows.Where(row => !row.Excluded && !HasError(row)).Select(row => row.N)];
        List<string> shared = [];
        if (withoutError.Length > 0)
            shared.Add($"Left out for want of an energy with an error: N = {Counts(withoutError)}.");
        if (Lattice.Of(state) is not null)
            return [Finish(BoundedLimit.Of(blank with { Model = LimitModel.Phonon }, usable).Limit, quote: true)];

        var (screened, isScreenedSound) = state is not null || !plasma.IsPlain || usable.Any(row => row.IsPrecise)
            ? BoundedLimit.Of(blank with { Model = LimitModel.Screened }, usable)
            : ScreenedLimit.Of(blank with { Model = LimitModel.Screened }, usable);
        var (power, isPowerSound) = PowerLimit.Of(blank, usable, followsScreening: isScreenedSound && screened.Dof > 0);

        // With no free parameter the screened limit is the sharper, so it gives way only where it is in doubt.
        bool quotePower = isPowerSound && !isScreenedSound;
        if (isPowerSound && isScreenedSound
            && Math.Abs(power.U!.Value - screened.U!.Value) > 3 * double.Hypot(power.UErr!.Value, screened.UErr!.Value))
        {
            shared.Insert(
                0, "The power and screened limits differ by more than 3 errors. Larger N would tell which holds.");
        }

        return [Finish(power, quotePower), Finish(screened, !quotePower)];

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
