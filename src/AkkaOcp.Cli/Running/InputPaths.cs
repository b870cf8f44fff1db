using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Cli.Running;

/// <summary>Finds the files that settings name. A sweep file's are looked for beside it first.</summary>
internal sealed class InputPaths(string? sweepFile, SettingValues flags)
{
    /// <summary>No shell expands ~ in a sweep file, or after "--out=".</summary>
    public static string WithHome(string path) => path is ['~', '/', .. string rest]
        ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), rest)
        : path;

    public string Find(Setting setting, string path)
    {
        path = WithHome(path);
        string beside = Path.Combine(Path.GetDirectoryName(sweepFile) ?? "", path);
        return !flags.Has(setting) && File.Exists(beside) ? beside : path;
    }
}
