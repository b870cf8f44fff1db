// The limit N → ∞ of a screened plasma. Ctrl-C saves, and the next start goes on from there.
using AkkaOcp.Pipeline;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Results;

using var stop = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = true;
    stop.Cancel();
};

var request = new SweepRequest(new SeriesRequest { Gamma = [20], Kappa = 1, TargetError = 2e-3 });
using var sweep = Sweep.Open("runs/one-limit", request);
SweepOutcome outcome = await sweep.RunAsync(stop: stop.Token);
if (outcome.Ending != SweepEnding.Complete)
{
    Console.Error.WriteLine($"{outcome.Ending}. Start again to go on.");
    return 1;
}

LimitResult limit = outcome.Results.Limits.Single(limit => limit.Quote);
Console.WriteLine(FormattableString.Invariant($"u = {limit.U:R} +/- {limit.UErr:G2}"));
foreach (string warning in limit.Warnings)
    Console.Error.WriteLine(warning);
return 0;
