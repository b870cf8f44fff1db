using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Results;
using AkkaOcp.Sweeps.Tests.Analysis;

namespace AkkaOcp.Sweeps.Tests.Coverage;

/// <summary>Prints the tables of docs/statistics.md, which gives the command.</summary>
public class CoverageStudy(ITestOutputHelper output)
{
    [Fact(Explicit = true)]
    public void Series_and_tables()
    {
        output.WriteLine(Tally.Header);
        foreach (int samples in new[] { 1, 6, 17, 50, 100, 500 })
            Print($"AR(1), {samples} {(samples == 1 ? "sample" : "samples")}", Trials.Series(4000, samples));
        Print("AR(1), 4 replicas of 200 samples", Trials.Series(4000, 200, replicas: 4));
        foreach (int samples in new[] { 17, 100 })
            Print($"AR(1) 5 times as slow as is typical, {samples} samples", Trials.Series(4000, samples, slower: 5));
        foreach (var (name, trials) in Trials.Limits(2000))
            Print(name, trials);
    }

    [Theory(Explicit = true)]
    [InlineData(1, 2_000, 100, 1.5e-3)]
    [InlineData(100, 50_000, 30, 1.2e-2)]
    public void Real_chains(double gamma, long blockMoves, int blocks, double target)
    {
        var (u, cv) = Trials.Truth(gamma);
        var whole = Synthetic.Plan(blocks * blockMoves, blockMoves, gamma);
        var aimed = whole with { TargetError = target };
        var points = Enumerable.Range(1, 600).Select(seed => Trials.Run(whole, seed)).Select(chain => (
            Short: Synthetic.Result(whole with { Moves = 2 * blockMoves }, chain.After(2)),
            Long: Synthetic.Result(whole, chain),
            Aimed: Synthetic.Result(aimed, chain.Stopped(aimed)))).ToList();

        string name = $"Γ = {Notation.Number(gamma)}";
        output.WriteLine(Tally.Header);
        Print($"{name}, {Notation.Count(2 * blockMoves)} moves", points.Select(x => Trials.Energy(u, x.Short)));
        Print($"{name}, {Notation.Count(whole.Moves)} moves", points.Select(x => Trials.Energy(u, x.Long)));
        Print($"{name}, target error {Notation.Number(target)}", points.Select(x => Trials.Energy(u, x.Aimed)));
        Print(
            $"{name}, `cv`, {Notation.Count(whole.Moves)} moves", points.Select(x => Trials.HeatCapacity(cv, x.Long)));
    }

    [Theory(Explicit = true)]
    [InlineData(0.1, false, true, 8000)]
    [InlineData(1, false, true, 12_000)]
    [InlineData(10, false, true, 40_000)]
    [InlineData(10, true, true, 300_000)]
    [InlineData(100, true, false, 400_000)]
    public void Other_methods(double gamma, bool isHybrid, bool isReduced, long blockMoves)
    {
        var plan = Trials.Method(
            gamma,
            isHybrid ? SamplerKind.Hybrid : SamplerKind.Metropolis,
            isReduced ? EstimatorKind.Reduced : EstimatorKind.Plain,
            blockMoves,
            25);
        int[] lengths = [1, 4, 25];
        var (mean, error, trials) = Trials.Scatter(plan, 200, lengths);

        string name = $"{Notation.Name(plan.Settings.Sampler)}, {Notation.Name(plan.Estimator)}, Γ = {gamma}";
        output.WriteLine($"{name}: u = {Notation.WithError(mean, error)}");
        foreach (var (blocks, ofLength) in lengths.Zip(trials))
            PrintPulls($"{name}, {Notation.Count(blocks * blockMoves)} moves", ofLength);
    }

    [Fact(Explicit = true)]
    public void Limits_from_the_coupling_alone()
    {
        LimitResult[] limits =
            [.. Enumerable.Range(1, 100).AsParallel()
                .Select(seed => Trials.Limit($"gamma=1 target_error=1e-4 seed={seed}"))];
        double mean = limits.Average(limit => limit.U!.Value);

        output.WriteLine($"Mean {mean}. {limits.Count(limit => limit.ExcludedN.Count > 0)} sweeps added a size.");
        PrintPulls("limit", limits.Select(x => new Trial(x.U - mean, x.UErr, x.Warnings.Count > 0)));
    }

    [Fact(Explicit = true)]
    public void Typical_fluctuations()
    {
        output.WriteLine("| Γ | cv | cv assumed | 2τ, sweeps | 2τ assumed |\n|--:|---|--:|--:|--:|");
        foreach (double gamma in new[] { 0.01, 0.1, 1, 3, 10, 30, 100 })
        {
            var typical = Fluctuations.Typical(gamma, 1000);
            long moves = (long)(500 * typical.MovesPerSample);
            var plan = Synthetic.Plan(moves, moves / 8, gamma, 1000) with { Replicas = gamma < 100 ? 4 : 2 };
            var point = Synthetic.Result(plan, [.. plan.Chains.Select(chain => Trials.Run(plan, chain.Replica))]);
            output.WriteLine(
                $"| {Notation.Number(gamma)} | {Notation.WithError(point.Cv, point.CvErr)} "
                + $"| {Notation.Rounded(typical.Cv, 3)} | {Notation.Rounded(2 * point.TauSweeps, 2)} "
                + $"| {Notation.Rounded(typical.SweepsPerSample, 2)} |");
        }
    }

    [Fact(Explicit = true)]
    public void Starts()
    {
        output.WriteLine("| Γ | Start | Warm-up, sweeps | u | cv | 2τ, sweeps |\n|--:|---|--:|---|---|--:|");
        foreach (double gamma in new[] { 1, 10, 100 })
        {
            foreach (var start in new[] { StartKind.Random, StartKind.Tiled, StartKind.Bcc })
            {
                // Many short replicas, so that whatever a warm-up leaves behind weighs heavily.
                long moves = (long)(100 * Fluctuations.Typical(gamma, 1024).MovesPerSample);
                var plan = Synthetic.Plan(moves, moves / 5, gamma, 1024) with { Replicas = gamma < 100 ? 40 : 6 };
                plan = plan with { Settings = plan.Settings with { Start = start } };
                var point = Synthetic.Result(
                    plan, [.. plan.Chains.Select(x => Trials.Run(plan, 100 * (int)start + x.Replica))]);
                output.WriteLine(
                    $"| {Notation.Number(gamma)} | {Notation.Name(start)} | {point.WarmupMoves / plan.Replicas / 1024} "
                    + $"| {Notation.WithError(point.U, point.UErr)} | {Notation.WithError(point.Cv, point.CvErr)} "
                    + $"| {Notation.Rounded(2 * point.TauSweeps, 2)} |");
            }
        }
    }

    private void PrintPulls(string name, IEnumerable<Trial> trials)
    {
        var tally = new Tally(name, trials);
        output.WriteLine($"| {name} | {tally.Covered:0%} | {tally.FarOff:0.0%} | {tally.RmsPull:0.00} |");
    }

    private void Print(string name, IEnumerable<Trial> trials) => output.WriteLine(new Tally(name, trials).ToString());
}
