using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Estimating;
using AkkaOcp.Cli.Running;
using AkkaOcp.Pipeline;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Commands;

/// <summary>What <c>run</c> and <c>resume</c> share: all but where the plan comes from.</summary>
internal abstract class SweepCommand(
    string name, string description, IEnumerable<Setting> settings, params string[] examples)
    : OcpCommand(name, description, settings, examples)
{
    private const double LongWait = 6 * 3600;

    /// <param name="parsed">The command line.</param>
    /// <param name="operation">Where and how to run.</param>
    /// <param name="planFor">Gives the plan from what is stored, which is null in a new folder.</param>
    protected async Task<ExitCode> RunAsync(
        ParseResult parsed, Operation operation, Func<SweepRecord?, MergedPlan> planFor)
    {
        if (operation.DryRun)
            return Estimate(parsed, operation, planFor);

        using var signals = new StopSignals();
        SweepOutcome outcome;
        SweepResults results;
        using (var sweep = Sweep.Open(operation.Directory, operation.Options))
        {
            MergedPlan merged = planFor(sweep.Stored);
            operation.RequireMemory(merged.Plan, sweep.Stored);
            if (operation.MaxTime is { } limit)
                _ = signals.StopBeforeAsync(limit, SavingTime(merged.Plan));
            Announce(merged, sweep.Stored, operation);

            using var follower = new SweepFollower(operation, merged, signals);
            outcome = await sweep.RunAsync(merged.Plan, follower, signals.Token);
            results = follower.Finish(outcome.Record);
        }

        Print(parsed, results, () => ResultsView.Print(results));
        ResultsView.Warn(results.Points, results.Limits);
        if (SamplerAdvice.Of(outcome.Record.Plan) is { } advice)
            Terminal.Note(advice);
        return Conclude(outcome.Ending, results, Terminal.ShellWord(operation.Directory));
    }

    /// <summary>Starting and ending the process, writing the report, and a checkpoint of the largest cell.</summary>
    private static TimeSpan SavingTime(SweepPlan plan) => TimeSpan.FromSeconds(
        2 + (0.005 * plan.Points.Count) + (1.5e-6 * plan.Points.Max(point => point.Settings.N)));

    private static void Announce(MergedPlan merged, SweepRecord? stored, Operation operation)
    {
        SweepPlan plan = merged.Plan;
        Terminal.Say(
            $"running {Amounts.Of(plan.Points.Count - plan.Held.Count, "point")} on " +
            $"{Amounts.Of(operation.Options.Workers, "worker")} in {operation.Directory}" +
            (stored is { Chains.Count: > 0 } ? ", from what is stored there" : ""));
        foreach (string note in merged.Notes)
            Terminal.Note(note);
        if (plan.Points.Any(point => point.TargetError is not null)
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

    private ExitCode Estimate(ParseResult parsed, Operation operation, Func<SweepRecord?, MergedPlan> planFor)
    {
        Sweep.Check(operation.Directory, operation.Options);
        SweepRecord? stored = StoredSweep.Read(operation.Directory);
        MergedPlan merged = planFor(stored);
        operation.RequireMemory(merged.Plan, stored);
        foreach (string note in merged.Notes)
            Terminal.Note(note);

        var estimate = SweepEstimate.Measure(merged.Plan, stored, operation.Directory, operation.Options.Workers);
        Print(parsed, estimate, () => EstimateView.Print(estimate));
        return ExitCode.Done;
    }
}
