using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Cli.Running;

/// <summary>Reads the configurations that series start from.</summary>
internal sealed class StartFiles(InputPaths paths)
{
    private static readonly string[] Kinds =
        [.. Enum.GetValues<StartKind>().Except([StartKind.Given]).Select(kind => Values.Show(kind))];

    public Configuration Read(SettingValues series)
    {
        string path = paths.Find(Settings.Start, series.Get(Settings.Start)!.File!);
        if (!File.Exists(path))
        {
            throw new InputException(
                $"The start {Values.Quote(path)} is neither a file nor one of {string.Join(", ", Kinds)}." +
                Spelling.Hint(path, Kinds));
        }

        throw new InputException("This version cannot start from a file.");
    }
}
