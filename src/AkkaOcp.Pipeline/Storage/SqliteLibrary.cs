using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>The native SQLite that comes with the program.</summary>
internal static partial class SqliteLibrary
{
    public const string Name = "e_sqlite3";

    /// <summary>Call it before any other use of SQLite, whose own failure names only a type initializer.</summary>
    /// <exception cref="SweepException">It cannot be loaded.</exception>
    public static void Require()
    {
        try
        {
            _ = VersionNumber();
        }
        catch (Exception fault) when (fault is DllNotFoundException or BadImageFormatException)
        {
            throw new SweepException(Explain(fault.Message), fault);
        }
    }

    /// <param name="loaderMessage">.NET's, with a line for each place that it has tried.</param>
    public static string Explain(string loaderMessage)
    {
        const string Lead = "SQLite, which keeps the journal, cannot be loaded";
        if (MissingGlibc().Match(loaderMessage) is { Success: true } glibc)
        {
            return $"{Lead}: this system's glibc is too old, and lacks version {glibc.Groups[1]}. Use a newer system "
                + $"or a container, or replace lib{Name}.so in ocp's folder by a SQLite that was built here.";
        }

        string[] lines = loaderMessage.Trim().Split('\n', StringSplitOptions.TrimEntries);
        string cause = lines.Skip(lines.Length > 1 ? 1 : 0)
            .FirstOrDefault(line => !line.Contains("No such file", StringComparison.OrdinalIgnoreCase))
            ?? $"the library {Name} is missing";
        return $"{Lead}: {cause.TrimEnd('.')}. Install ocp again, whole, for {RuntimeInformation.RuntimeIdentifier} "
            + "and on a disk from which programs may run.";
    }

    [DllImport(Name, EntryPoint = "sqlite3_libversion_number")]
    private static extern int VersionNumber();

    [GeneratedRegex(@"GLIBC_([0-9.]+)' not found")]
    private static partial Regex MissingGlibc();
}
