namespace AkkaOcp.Sweeps.Tests.Coverage;

/// <summary>One estimate: how far it is from the truth, and the error that it claims.</summary>
internal readonly record struct Trial(double? Miss, double? Error, bool Warned, bool SawChange = false);

/// <summary>How well the claimed errors of many independent trials describe their misses.</summary>
internal sealed class Tally(string name, IEnumerable<Trial> trials)
{
    public const string Header =
        "| Case | Trials | Within 1 error | Beyond 3 | Median error / rms miss | Warned | Trend or jump |\n"
        + "|---|--:|--:|--:|--:|--:|--:|";

    private readonly Trial[] _trials = [.. trials.Where(trial => trial.Miss is not null)];

    /// <summary>A right error gives 0.683.</summary>
    public double Covered => Share(trial => Math.Abs(trial.Miss!.Value) <= trial.Error);

    public int Count => _trials.Length;

    public double FarOff => Share(trial => Math.Abs(trial.Miss!.Value) > 3 * trial.Error);

    public double Warned => Share(trial => trial.Warned);

    public double SawChange => Share(trial => trial.SawChange);

    public double Width => _trials.Select(trial => trial.Error!.Value).Order().ElementAt(_trials.Length / 2)
        / Math.Sqrt(_trials.Average(trial => Math.Pow(trial.Miss!.Value, 2)));

    /// <summary>
    /// A right error gives 1, also where the trials differ in their errors, as when some fit fewer terms.
    /// </summary>
    public double RmsPull => Math.Sqrt(_trials.Average(trial => Math.Pow(trial.Miss!.Value / trial.Error!.Value, 2)));

    public override string ToString() => FormattableString.Invariant(
        $"| {name} | {Count} | {Covered:0%} | {FarOff:0.0%} | {Width:0.00} | {Warned:0%} | {SawChange:0.0%} |");

    private double Share(Func<Trial, bool> holds) => (double)_trials.Count(holds) / _trials.Length;
}
