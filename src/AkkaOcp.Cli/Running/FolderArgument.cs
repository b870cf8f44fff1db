using AkkaOcp.Sweeps;

namespace AkkaOcp.Cli.Running;

/// <summary>Checks the DIR of the commands that work on a stored sweep.</summary>
internal static class FolderArgument
{
    private const string Journal = "journal.db";

    public static string Existing(string directory)
    {
        if (File.Exists(Path.Combine(directory, Journal)) || File.Exists(Path.Combine(directory, "results.json")))
            return directory;

        // People give the sweep's name, its file, or a file in its folder.
        string named = Path.Combine("runs", Path.GetFileNameWithoutExtension(directory));
        string? meant = new[] { named, Path.GetDirectoryName(directory) }
            .FirstOrDefault(guess => !string.IsNullOrEmpty(guess) && File.Exists(Path.Combine(guess, Journal)));
        if (meant is not null)
            throw new InputException($"{directory} is not a sweep's folder. Did you mean {meant}?");
        throw Directory.Exists(directory) ? Empty(directory) : new InputException($"There is no folder {directory}.");
    }

    public static InputException Empty(string directory) => SweepRequest.NothingIn(directory);
}
