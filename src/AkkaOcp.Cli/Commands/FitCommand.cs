using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Files.Tables;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp fit</c>: the limits N → ∞ of any table of energies.</summary>
internal sealed class FitCommand : OcpCommand
{
    private static readonly Setting<Potential?> Selected = Setting.One<Potential?>(
        "potential", "aaep|ewald", "Selects rows if the table has such a column, and labels them if not.",
        text => Values.Choice<Potential>(text));

    private static readonly Setting<ColumnList?> Columns = ColumnList.Setting(
        "The columns, in place of the header: their names, as gamma,n,u,_,u_err, or their numbers, as 1,2,3,5.");

    private readonly Argument<string> _table;

    public FitCommand()
        : base(
            "fit", "Take the limit N → ∞ of a table of energies.", [Selected, Columns, Settings.FitMinN],
            "ocp fit energies.csv", "ocp fit runs/quick/points.csv --fit-min-n 1000 --json") =>
        _table = AddArgument("TABLE.csv", "A table with the columns gamma, n, u and u_err.");

    protected override Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        FitTable table = FitTable.Read(parsed.GetRequiredValue(_table), flags.Get(Selected), flags.Get(Columns));
        int? smallest = flags.Get(Settings.FitMinN);
        IReadOnlyList<LimitResult> limits =
            LimitAnalysis.Fit(table.Rows.Select(row => row with { Excluded = row.N < smallest }));

        // A script that reads only the document must learn what was assumed, too.
        LimitResult[] documented =
            [.. limits.Select(limit => limit with { Warnings = [.. table.Warnings, .. limit.Warnings] })];
        Print(parsed, new { Limits = documented }, () => ResultsView.Print(limits));
        foreach (string warning in table.Warnings)
            Terminal.Warn(warning);
        ResultsView.Warn([], limits);
        return Task.FromResult(ExitCode.Done);
    }
}
