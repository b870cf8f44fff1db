using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Sweeps.Analysis;

/// <summary>Adds D and η to the result of a point, with what is doubtful about them.</summary>
internal static class TransportAnalysis
{
    /// <summary>
    /// A segment may heat up by this share. The fit to the segments' heat takes out what that does to D.
    /// </summary>
    private const double BearableDrift = 0.01;

    public static PointResult Add(PointResult point, PointPlan plan, IReadOnlyList<Replica> replicas)
    {
        if (plan.Recipe.Segments is not { } segments)
            return point;

        ChainRecord[] chains = [.. replicas.Select(replica => replica.Record)];
        point = point with { TimeStep = segments.Step, TransportLimitError = plan.TransportLimitError };
        if (TransportEstimate.Of(plan, chains) is not { } found)
        {
            return TransportEstimate.Sums(chains).Length == 0
                ? point
                : point with { Warnings = [.. point.Warnings, $"No segment kept its energy. {Shorter(segments)}"] };
        }

        // Hydrodynamics is good to a quarter for the tail.
        // A drift heats a segment by half of it on average, and η grows with T no faster than as its square.
        double Bias(Coefficient of) => double.Hypot(
            double.Hypot(segments.Bias, of == found.Viscosity ? found.Drift : 0) * of.Value, of.Tail / 4);
        double Error(Coefficient of) => double.Hypot(of.Error, Bias(of));
        point = point with
        {
            Segments = found.Segments,
            Diffusion = found.Diffusion.Value,
            DiffusionErr = Error(found.Diffusion),
            DiffusionSystematicErr = Bias(found.Diffusion),
            DiffusionWindow = found.Diffusion.Window,
            Viscosity = found.Viscosity.Value,
            ViscosityErr = Error(found.Viscosity),
            ViscositySystematicErr = Bias(found.Viscosity),
            ViscosityWindow = found.Viscosity.Window,
            Interdiffusion = found.Interdiffusion?.Value,
            InterdiffusionErr = found.Interdiffusion is { } mutual ? Error(mutual) : null,
            Species = point.Species is null ? null :
            [
                .. found.Inertia.Nuclei.Select((nucleus, kind) =>
                    point.Species.MinBy(x => Math.Abs(x.Z - nucleus.Z))! with
                    {
                        Count = found.Inertia.Counts[kind],
                        Mass = nucleus.Mass,
                        Diffusion = found.DiffusionByKind[kind].Value,
                        DiffusionErr = Error(found.DiffusionByKind[kind]),
                    }),
            ],
        };
        return point with { Warnings = [.. point.Warnings, .. Warnings(point, plan, found)] };
    }

    private static string Shorter(SegmentPlan plan) =>
        $"Run it anew with --time-step {Rounded(plan.Step / 2, 2)}.";

    private static IEnumerable<string> Warnings(PointResult point, PointPlan plan, TransportEstimate found)
    {
        if (point.StateFound > FoundState.Fluid)
            yield return "The cell has frozen, so D and η are not the fluid's. Take a larger N or a smaller Γ.";
        if (point.Gamma < 1)
            yield return "Dynamics is tested from Γ = 1 up. Check D and η with a larger N and a shorter --time-step.";
        if (found.IsShort)
        {
            yield return $"{Count(found.Segments)} {(found.Segments == 1 ? "segment is" : "segments are")} too few to "
                + "measure the errors of D and η, which are those of typical runs. Give more --moves, or "
                + "--transport-error.";
        }

        if (Math.Abs(found.Drift) > BearableDrift || found.Lost > 0.1 * found.Segments + 1)
        {
            yield return $"The energy drifts by {Rounded(100 * found.Drift, 2)}% of K over a segment, and "
                + $"{Count(found.Lost)} with far more are left out. {Shorter(found.Plan)}";
        }

        (string Name, Coefficient? Of)[] all =
        [
            ("η", found.Viscosity), ("the interdiffusion", found.Interdiffusion),
            .. found.DiffusionByKind.Append(found.Diffusion).Select(x => ("D", (Coefficient?)x)),
        ];
        foreach (var (name, of) in all.Where(x => x.Of is { HasPlateau: false }).DistinctBy(x => x.Name))
        {
            yield return $"The running integral of {name} has no plateau by ω_p t = {Rounded(of!.Window, 3)}, so its "
                + "error is widened. Look at it in the report. A cell that is about to freeze needs a smaller Γ.";
        }

        if (point is { Complete: true, TransportLimitError: null } && plan.TransportError is { } asked
            && (point.ViscosityErr > 1.001 * asked * point.Viscosity
                || point.DiffusionErr > 1.001 * asked * point.Diffusion))
        {
            yield return $"The errors of D and η are above the {Number(asked)} asked for. "
                + (plan.IsCapped ? "Allow more moves." : "A new folder gets a step and windows to suit that error.");
        }
    }
}
