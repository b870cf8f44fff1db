using AkkaOcp.Sweeps;

namespace AkkaOcp.Cli.Running;

/// <summary>A single file that a command is asked to write.</summary>
internal static class OutputFile
{
    /// <summary>Refuses a path that cannot be written, before any work is done for it.</summary>
    public static string Checked(string path)
    {
        path = InputPaths.WithHome(path);
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new InputException($"{path} is a folder. Name a file in it.");
        return Path.GetDirectoryName(path) is { Length: > 0 } folder && !Directory.Exists(folder)
            ? throw new InputException($"There is no folder {folder} to write {Path.GetFileName(path)} into.")
            : path;
    }

    /// <summary>Whether two paths lead to one file, directly or as links.</summary>
    public static bool IsSame(string one, string other) =>
        File.Exists(one) && File.Exists(other) && Target(one) == Target(other);

    private static string Target(string path) =>
        File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
}
