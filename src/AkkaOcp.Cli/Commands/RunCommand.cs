using System.CommandLine;
using System.Text.RegularExpressions;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Running;
using AkkaOcp.Files.SweepFiles;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Cli.Commands;

/// <summary><c>ocp run</c>: starts, resumes or extends the sweep that a file and the flags describe.</summary>
internal sealed partial class RunCommand : SweepCommand
{
    private const string DefaultName = SweepRequest.Untitled;
    private const int LongestFolderName = 60;

    private readonly Argument<string> _file;

    public RunCommand()
        : base(
            "run", "Run a sweep. The same command again resumes it, and a larger one extends it.", Settings.All,
            "ocp run --gamma 0.1,1,10 --n 100,1e3,1e4 --moves 1e7",
            "ocp run paper.toml --dry-run",
            "ocp run paper.toml --gamma 1 --max-time 12h") =>
        _file = AddArgument("SWEEP.toml", "A sweep file. Flags override its keys.", optional: true);

    /// <summary>Keeps letters and digits, so that a name can neither leave runs/ nor hide in it.</summary>
    public static string FolderName(string name)
    {
        string safe = Unsafe().Replace(name, "-");
        safe = safe[..Math.Min(safe.Length, LongestFolderName)].Trim('-', '.');
        return safe.Length > 0 ? safe : DefaultName;
    }

    protected override Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags)
    {
        string? file = parsed.GetValue(_file);
        SweepInput input = file is null ? new(flags) : Read(file, flags);
        Tell([input.Top, .. input.Series]);
        var paths = new InputPaths(file, flags);
        IReadOnlyList<RequestedPoint> points = PlanRequest.Expand(input, new StartFiles(paths).Read);

        string? given = input.Whole.Get(Settings.Name);
        string name = given ?? (Path.GetFileNameWithoutExtension(file) is { Length: > 0 } stem ? stem : DefaultName);
        string directory = InputPaths.WithHome(input.Whole.Get(Settings.Out) ?? Path.Combine("runs", FolderName(name)));
        return RunAsync(
            parsed,
            Operation.From(input.Whole, directory, paths),
            new SweepRequest(points) { Name = given, DefaultName = name });
    }

    private static SweepInput Read(string file, SettingValues flags)
    {
        if (Directory.Exists(file))
            throw new InputException($"{file} is a folder. To go on with a sweep in it, use \"ocp resume\".");
        if (!File.Exists(file) && double.TryParse(file, out _))
            throw new InputException($"There is no sweep file {file}. Write lists with commas alone, as 100,1000.");
        if (!File.Exists(file) && file is "yes" or "no" or "on" or "off")
            throw new InputException($"There is no sweep file {file}. A switch takes no value, or true or false.");
        return SweepFile.Read(file, flags);
    }

    [GeneratedRegex(@"(?:[^\p{L}\p{M}\p{Nd}_.-]|\.{2,})+")]
    private static partial Regex Unsafe();
}
