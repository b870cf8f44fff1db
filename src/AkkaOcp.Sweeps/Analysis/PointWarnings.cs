using AkkaOcp.Physics.Chains;
using AkkaOcp.Statistics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>Says what is doubtful about a point, and what would mend it.</summary>
internal static class PointWarnings
{
    public static IEnumerable<string> Of(
        PointPlan plan, PointResult point, IReadOnlyList<Replica> replicas, MergedEstimate? merged)
    {
        if (point.Failure is not null)
            yield return $"The point failed: {point.Failure}";

        if (StateAnalysis.Warning(plan.Settings, point.StateFound) is { } changed)
            yield return changed;
        if (StateAnalysis.IsQuenched(plan.Settings) && merged is not null)
        {
            yield return "So far beyond freezing the cell is a glass or a flawed crystal. u depends on the start and "
                + "the seed, which u_err does not cover. Give --state bcc for the crystal.";
        }

        Func<Replica, string?>[] checks =
        [
            Unsettled, NotFinite, replica => Stuck(plan, replica), Changing, SlowMode, WrongControl, UnlikePilot,
            Unguarded,
        ];
        foreach (var check in checks)
        {
            var found = replicas.Select(replica => (replica.Index, Text: check(replica)))
                .Where(x => x.Text is not null).ToList();
            string others = found.Count > 1 ? $" and {Count(found.Count - 1)} more" : "";
            if (found.Count > 0)
                yield return (plan.Replicas > 1 ? $"Replica {Count(found[0].Index)}{others}: " : "") + found[0].Text;
        }

        if (merged is null)
            yield break;

        var tooShort = replicas.Select(x => x.Estimate).OfType<ChainEstimate>().Where(x => !x.IsLongEnough).ToArray();
        if (merged.Error is null)
        {
            yield return "The energy never changed, so it has no error. Run more moves.";
        }
        else if (tooShort.Length > 0 && (plan.Settings.Motion is null || plan.TargetError is not null))
        {
            string sweeps = Rounded((double)tooShort.Min(x => x.Total.Moves) / point.N, 2);
            yield return $"The run is too short to measure its own error ({sweeps} sweeps), "
                + "so u_err is a cautious estimate. "
                + $"About {Count(RoundUp(tooShort.Max(x => x.MovesToTrust)))} moves per chain would do.";
        }
        else if (plan.IsReduced && point is { Complete: true, ControlVariates: 0, UErrReliable: true }
            && replicas.All(replica => replica.Estimate is { WrongMean: null, GainsNothing: false })
            && !(merged.Error <= plan.TargetError))
        {
            yield return "Too few moves have control variates to fit any, so u is not reduced. Run more moves.";
        }

        if (!merged.Agreement.Passes)
        {
            yield return $"The replicas disagree ({ChiSquared(merged.Agreement)}), so u_err is widened. "
                + "They may be in different states: try a longer warm-up.";
        }

        if (point.Complete && plan.TargetError is { } target && merged.Error > target * (1 + 1e-12))
        {
            yield return $"u_err is {Rounded(merged.Error, 2)}, above the target error of "
                + $"{(plan.LimitError is null ? Number(target) : Rounded(target, 2))}. "
                + (plan.IsCapped
                    ? "Allow more moves."
                    : "The chain did not settle, and was ended. --moves lets it go on.");
        }

        if (point is { Complete: true, LimitError: null } && merged.Error <= plan.TargetError
            && point.UErr > plan.TargetError)
        {
            yield return "u_err is above the target error, since the sums themselves may be off by "
                + $"{Rounded(point.USystematicErr, 2)}. More moves cannot mend that"
                + (point.Engine == EngineKind.Mesh ? ", but --engine direct may." : ".");
        }

        // The two differ by the control's mean, whose error is at most the sum of theirs.
        if (Math.Abs(merged.U - merged.Plain.U) > 4 * (merged.Error + merged.Plain.Error))
        {
            yield return "u and u_plain disagree, so the chain is not in equilibrium. Give a longer --warmup.";
        }

        // The gap is a random walk that every pin resets, so it averages away like any noise that is small beside u's.
        if (point.Drift > point.UErr && point.Cv is { } cv && point.Drift > Math.Sqrt(cv / point.N) / 4)
        {
            yield return $"The running energy strayed by {Rounded(point.Drift, 2)} per ion from the recomputed one, "
                + "over a quarter of u's own fluctuation. Check u with --engine direct.";
        }
    }

    private static string? Unsettled(Replica replica) => replica.Summary.WarmupGaveUp
        ? "The energy had not settled when the automatic warm-up ended. Give a longer --warmup, or another --start."
        : null;

    private static string? NotFinite(Replica replica) => replica.Estimate is null && replica.Summary.Moves > 0
        ? "The energy is not a finite number, so the chain is left out. Two ions may have started on one spot."
        : null;

    private static string? Stuck(PointPlan plan, Replica replica)
    {
        if (replica is not { Summary: { Sampler: SamplerKind.Hybrid, Step: var step }, Estimate.Total: var total })
            return null;
        const string Other = "--sampler metropolis";
        if (total.Accepted < 0.3 * total.Moves)
        {
            return $"The chain hardly moves: {Rounded(100.0 * total.Accepted / total.Moves, 2)}% is accepted, at a "
                + $"time step of {Rounded(step, 2)}/ω_p. Use "
                + (plan.Settings.WarmupMoves is null ? $"{Other}." : $"--warmup auto to tune the step, or {Other}.");
        }

        return step < 0.1 && plan.Settings.Motion is null
            ? $"Trajectories are slow here: the time step is only {Rounded(step, 2)}/ω_p"
                + (plan.Settings.Strength < 10 ? ", since ions collide at weak coupling" : "") + $". Use {Other}."
            : null;
    }

    private static string? Changing(Replica replica) => replica.Estimate?.Change switch
    {
        { JumpAt: { } at } jump =>
            $"u jumps by {Rounded(jump.Size, 2)} after {Rounded(100 * at, 2)}% of the measured moves, and u_err spans "
            + $"the jump. The warm-up was too short, or the cell is {(jump.Size < 0 ? "freezing" : "melting")}.",
        LevelChange trend =>
            $"u has a trend: it drifts by {Rounded(trend.Size, 2)} over the measured moves, and u_err spans the drift. "
            + "The cell is not in equilibrium: give a longer --warmup.",
        _ => null,
    };

    private static string? SlowMode(Replica replica) =>
        replica.Estimate is { HasSlowMode: true, IsLongEnough: true, Change: null }
        ? "Reblocking finds slower fluctuations than the autocorrelation time does, so u_err is its larger error."
        : null;

    private static string? WrongControl(Replica replica) => replica.Estimate?.WrongMean is { } mean
        ? $"A control variate's mean is {Rounded(mean, 2)} errors from zero, so none is used. The chain is not in "
            + "equilibrium, or its forces are not those of its energy. Give a longer --warmup."
        : null;

    private static string? UnlikePilot(Replica replica) => replica.Estimate?.Piloted?.Excess is { } excess
        ? $"The samples scatter {Rounded(excess, 2)} times as much as the pilot cell's, so u_err is widened, and is "
            + "itself uncertain. Run more moves."
        : null;

    private static string? Unguarded(Replica replica) =>
        replica.Summary.Guard is var guard && guard.WorstError > guard.Band
        ? $"An error of {Rounded(guard.WorstError, 2)} in ΔU exceeded the guard band, so a few moves may differ from "
            + "the plain algorithm's."
        : null;

    // To two digits, with a fifth to spare: the longer run will measure a somewhat different τ.
    private static long RoundUp(double moves)
    {
        double unit = Math.Max(1, Math.Pow(10, Math.Floor(Math.Log10(1.2 * moves)) - 1));
        return (long)(Math.Ceiling(1.2 * moves / unit) * unit);
    }
}
