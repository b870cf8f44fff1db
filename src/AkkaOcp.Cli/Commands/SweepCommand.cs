using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Estimating;
using AkkaOcp.Cli.Running;
using AkkaOcp.Pipeline;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Commands;

/// <summary>What <c>run</c> and <c>resume</c> share: all but where the request comes from.</summary>
internal abstract class SweepCommand(
    string name, string description, IEnumerable<Setting> settings, params string[] examples)
    : OcpCommand(name, description, settings, examples)
{
    private const double LongWait = 6 * 3600;

    protected async Task<ExitCode> RunAsync(ParseResult parsed, Operation operation, SweepRequest request)
    {
        if (operation.DryRun)
            return Estimate(parsed, operation, request);

        using var signals = new StopSignals();
        SweepOutcome outcome;
        SweepResults results;
        using (var sweep = Sweep.Open(operation.Directory, request, operation.Options))
        {
            operation.RequireMemory(sweep.Plan, sweep.Stored);
            if (operation.MaxTime is { } limit)
                _ = signals.StopBeforeAsync(limit, SavingTime(sweep.Plan));
            Announce(sweep, operation);

            using var follower = new SweepFollower(operation, sweep.Notes, signals, sweep.Gate);
            outcome = await sweep.RunAsync(follower, signals.Token);
            results = follower.Finish(outcome);
        }

        Print(parsed, results, () => ResultsView.Print(results));
        ResultsView.Warn(results.Points, results.Limits, results.Transport);
        if (SamplerAdvice.Of(outcome.Record.Plan) is { } advice)
            Terminal.Note(advice);
        return Conclude(outcome.Ending, results, Terminal.ShellWord(operation.Directory));
    }

    /// <summary>Starting and ending the process, writing the report, and a checkpoint of the largest cell.</summary>
    private static TimeSpan SavingTime(SweepPlan plan) => TimeSpan.FromSeconds(
        2 + (0.005 * plan.Points.Count) + (1.5e-6 * plan.Points.Max(point => point.Settings.N)));

    private static void Announce(Sweep sweep, Operation operation)
    {
        (SweepPlan plan, SweepRecord? stored) = (sweep.Plan, sweep.Stored);
        Terminal.Say(
            $"running {Amounts.Of(plan.Points.Count - plan.Held.Count, "point")} on " +
            $"{Amounts.Of(operation.Options.Workers, "worker")} in {operation.Directory}" +
            (stored is { Chains.Count: > 0 } ? ", from what is stored there" : ""));
        foreach (string note in sweep.Notes)
            Terminal.Note(note);
        foreach (string warning in sweep.Warnings)
            Terminal.Warn(warning);
        if (plan.Points.Any(point => point.HasTarget)
            && TimeLeft.ByModel(plan, stored, operation.Options.Workers) is > LongWait and var seconds)
        {
            Terminal.Warn(
                $"This target will take about {Amounts.Time(seconds)} on "
                + $"{Amounts.Of(Math.Max(1, operation.Options.Workers), "worker")}. Twice the error takes a quarter of "
                + "the time. Ctrl-C saves what is done, and --dry-run shows the plan.");
        }
    }

    private static ExitCode Conclude(SweepEnding ending, SweepResults results, string directory)
    {
        foreach (PointResult point in results.Points.Where(point => point.Failure is not null))
            Terminal.Error($"{point.Key} was given up: {point.Failure}");

        string resume = $"ocp resume {directory}", took = Amounts.Time(StopSignals.Elapsed.TotalSeconds);
        (ExitCode code, string message) = ending switch
        {
            SweepEnding.Stopped => (ExitCode.Stopped, $"Stopped, with the progress saved. Go on with: {resume}"),
            SweepEnding.Failed => (ExitCode.Failed, $"The other points are saved. Try again with: {resume}"),
            _ when !results.Complete => (ExitCode.Done, $"Done. Finish the other stored points with: {resume}"),
            _ => (ExitCode.Done, $"Done in {took}. The results and report.html are in {directory}"),
        };
        Terminal.Say(message);
        return code;
    }

    private ExitCode Estimate(ParseResult parsed, Operation operation, SweepRequest request)
    {
        Sweep.Check(operation.Directory, operation.Options);
        SweepRecord? stored = StoredSweep.Read(operation.Directory);
        MergedPlan merged = request.PlanFor(stored, operation.Directory);
        operation.RequireMemory(merged.Plan, stored);
        foreach (string note in merged.Notes)
            Terminal.Note(note);
        foreach (string warning in PlanWarnings.Of(merged.Plan))
            Terminal.Warn(warning);

        var estimate = SweepEstimate.Measure(merged.Plan, stored, operation.Directory, operation.Options.Workers);
        Print(parsed, estimate, () => EstimateView.Print(estimate));
        return ExitCode.Done;
    }
}
