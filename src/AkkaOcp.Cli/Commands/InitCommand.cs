using System.CommandLine;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Running;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp init</c>: writes one of the sample sweep files, which the tool carries within it.</summary>
internal sealed class InitCommand : OcpCommand
{
    private static readonly Setting<string?> To =
        Setting.One<string?>(
            "to", "FILE", "The file to write. Default: the sample's name, with .toml.", Settings.ReadText);

    private readonly Argument<string> _sample;

    public InitCommand()
        : base("init", "Write a commented sweep file.", [To], "ocp init", "ocp init melting --to mine.toml") =>
        _sample = AddArgument(
            "SAMPLE",
            "quick (the default), paper (the paper's study), paper-fast (its errors, sooner), precision (limits to a "
            + "stated error), melting, yukawa (screening), mixture, or those behind the shipped fits: screened, "
            + "transport and white-dwarf.",
            optional: true);

    private static IEnumerable<string> Samples => typeof(InitCommand).Assembly.GetManifestResourceNames()
        .Where(name => name.EndsWith(".toml", StringComparison.Ordinal)).Select(name => name[..^5]).Order();

    protected override async Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        string name = Values.Choice(parsed.GetValue(_sample) ?? "quick", [.. Samples]) + ".toml";
        string path = OutputFile.Checked(flags.Get(To) ?? name);
        if (Path.Exists(path))
            throw new InputException($"{path} exists already. Remove it, or name another file with --to.");

        try
        {
            await using Stream sample = typeof(InitCommand).Assembly.GetManifestResourceStream(name)!;
            await using var file = new FileStream(path, FileMode.CreateNew);
            await sample.CopyToAsync(file);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException && !File.Exists(path))
        {
            throw new InputException($"Cannot write {path}: {e.Message}", e);
        }

        string next = $"ocp run {Terminal.ShellWord(path)}";
        Print(parsed, new { File = path }, () => Terminal.Print($"Wrote {path}. Next: {next}"));
        return ExitCode.Done;
    }
}
