using System.CommandLine;
using System.Text.Json.Nodes;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Running;
using AkkaOcp.Files.Results;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Physical;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp phase</c>: where a plasma freezes and into what, without a run.</summary>
internal sealed class PhaseCommand() : OcpCommand(
    "phase", "Print where a plasma freezes and into what, or a whole phase diagram, at once.",
    [
        Composition.ByNumber with
        {
            Help = "Two species for their diagram, as C,O, or one liquid by number, as C:0.4,O:0.6.",
        },
        Composition.ByMass, EosSource.Kappa, .. PhysicalSettings.All, EosSource.From, FigureFile, Csv,
    ],
    "ocp phase --mixture C,O --figure carbon-oxygen.svg",
    "ocp phase --density 1e7 --mass-fractions C12:0.3,O16:0.68,Ne22:0.02",
    "ocp phase --kappa 0:5:11")
{
    private static readonly Setting<string?> FigureFile =
        Setting.One<string?>("figure", "FILE.svg", "Also draw the diagram.", Settings.ReadText);

    protected override Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        string? path = flags.Get(FigureFile) is { } file ? OutputFile.Checked(file) : null;
        if (path?.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) == false)
            throw new InputException($"The figure is an SVG file. Name it {Path.ChangeExtension(path, "svg")}.");

        var answer = new PhaseAnswer(flags);
        if (path is not null)
            AtomicFile.Write(path, answer.Draw().Svg.Save);
        JsonObject document = Joined(new
        {
            Species = answer.Ions?.Named.Select(x => x.Name),
            Rows = answer.Rows.Select(row => Joined(row.Point, new
            {
                row.TemperatureRatio,
                row.GammaSolidus,
                BccFccGamma = row.BccToFcc?.Gamma,
                BccFccGammaErr = row.BccToFcc?.GammaErr,
                row.State,
                row.Physical,
            })),
            Azeotrope = answer.InOrder(answer.Diagram?.Azeotrope),
            Eutectic = answer.InOrder(answer.Diagram?.Eutectic),
            answer.TriplePoint,
            Note = answer.Ions?.IsMixed == true ? PhaseView.OfMixtures : null,
            answer.Warnings,
        });
        Print(parsed, flags, document, () => PhaseView.Print(answer));
        Array.ForEach(answer.Warnings, Terminal.Warn);
        return Task.FromResult(ExitCode.Done);
    }
}
