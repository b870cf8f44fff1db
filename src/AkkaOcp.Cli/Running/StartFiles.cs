using AkkaOcp.Cli.Display;
using AkkaOcp.Files.Structures;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Cli.Running;

/// <summary>Reads the configurations that series start from, each once.</summary>
internal sealed class StartFiles(InputPaths paths)
{
    private static readonly string[] Kinds =
        [.. Enum.GetValues<StartKind>().Except([StartKind.Given]).Select(kind => Values.Show(kind))];

    private readonly Dictionary<(string Path, StructureOptions Options), GivenStart> _read = [];

    public GivenStart Read(SettingValues series)
    {
        string path = paths.Find(Settings.Start, series.Get(Settings.Start)!.File!);
        if (!File.Exists(path))
        {
            throw new InputException(
                $"The start {Values.Quote(path)} is neither a file nor one of {string.Join(", ", Kinds)}." +
                Spelling.Hint(path, Kinds));
        }

        var source = (path, options: StructureOptions.From(series));
        if (Settings.MixturesOf(series)?.Any(mixture => mixture.Species.Count > 1) == true)
            source.options = source.options with { Charges = source.options.Charges ?? ChargeChoice.File };
        if (_read.TryGetValue(source, out GivenStart? known))
            return known;

        LoadedStructure loaded = StructureFile.Read(path, source.options);
        foreach (string warning in loaded.Warnings)
            Terminal.Warn(warning);
        return _read[source] =
            loaded.Charges is { } charges ? new(charges.Sorted(loaded.Ions), charges.Mixture) : new(loaded.Ions);
    }
}
