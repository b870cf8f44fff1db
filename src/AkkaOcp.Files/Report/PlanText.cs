using System.Globalization;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Dynamics;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Records;
using static AkkaOcp.Sweeps.Results.Notation;

namespace AkkaOcp.Files.Report;

/// <summary>Writes a plan back as a sweep file, with every default spelt out.</summary>
internal static class PlanText
{
    public static string Of(SweepRecord sweep)
    {
        var points = sweep.Plan.Points.OrderBy(x => x.Key)
            .Select(plan => (plan.Key, Lines: Settings(plan).ToArray())).ToList();
        string[] shared =
            [.. points.SelectMany(x => x.Lines).Distinct().Where(line => points.All(x => x.Lines.Contains(line)))];
        var series = points
            .GroupBy(x => (x.Key.Gamma, Own: string.Concat(x.Lines.Except(shared))), x => x.Key.N)
            .GroupBy(sizes => (N: Counts(sizes), sizes.Key.Own), sizes => Number(sizes.Key.Gamma))
            .Select(x => $"\n[[series]]\ngamma = [{string.Join(", ", x)}]\nn = [{x.Key.N}]\n{x.Key.Own}");
        return string.Concat([$"name = {Quoted(sweep.Plan.Name)}\n", .. shared, .. series]);
    }

    private static IEnumerable<string> Settings(PointPlan plan)
    {
        var settings = plan.Settings;
        (string Key, string? Value)[] keys =
        [
            ("potential", Quoted(Name(settings.Potential))),
            ("kappa", settings.Kappa > 0 ? Number(settings.Kappa) : null),
            ("mixture", settings.Mixture is { } mixture ? Quoted(Spelt(mixture, settings.Motion)) : null),
            ("state", settings.State is { } state ? Quoted(Name(state)) : null),
            ("moves", plan.Moves == long.MaxValue ? null : Count(plan.Moves)),
            ("target_error", plan.TargetError is { } target ? Number(target) : null),
            ("warmup",
                (settings.WarmupMoves ?? plan.Recipe.WarmupMoves) is { } warmup ? Count(warmup) : Quoted("auto")),
            ("block_moves", Count(settings.BlockMoves)),
            ("seed", settings.Seed.ToString(CultureInfo.InvariantCulture)),
            ("start", settings.Start == StartKind.Given
                ? $"\"start.xyz\"  # your file, whose positions have the checksum {plan.Given?.Checksum()}"
                : Quoted(Name(settings.Start))),
            ("acceptance", Number(settings.Acceptance)),
            ("replicas", Count(plan.Replicas)),
            ("engine", Quoted(Name(settings.Engine))),
            ("sampler", settings.Sampler == SamplerKind.Metropolis ? null : Quoted(Name(settings.Sampler))),
            ("estimator", plan.IsReduced ? Quoted(Name(plan.Estimator)) : null),
            ("structure", plan.Structure ? "true" : null),
            ("transport", settings.Motion is null ? null : "true"),
            ("transport_error", plan.TransportError is { } share ? Number(share) : null),
            ("spectra", settings.Motion is { HasSpectra: true } ? "true" : null),
            ("time_step", settings.Motion?.Step is { } step ? Number(step) : null),
            ("fit_min_n", plan.FitMinN is { } least ? Count(least) : null),
        ];
        return keys.Where(x => x.Value is not null).Select(x => $"{x.Key} = {x.Value}\n");
    }

    private static string Spelt(Mixture mixture, Motion? motion) =>
        motion is null || motion.Nuclei.SequenceEqual(Species.Nuclei(Mixture.FromSpec(mixture.Spec)))
            ? mixture.Spec
            : string.Join(',', motion.Nuclei.Select(x => $"{Species.Name(x.Z, x.Mass)}:{Number(x.Fraction)}"));

    private static string Quoted(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    private static string Escaped(char c) =>
        c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}";
}
