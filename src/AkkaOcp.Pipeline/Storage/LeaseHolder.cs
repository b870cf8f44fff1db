using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// A process that claims a folder. The claim is an empty file, and all that it says is in its name. So it is never
/// half written, and needs no free space.
/// </summary>
/// <param name="Host">For people to read.</param>
/// <param name="ProcessId">The process.</param>
/// <param name="Machine">
/// Equal for two processes that can see each other: a hash of host, boot and PID namespace.
/// </param>
/// <param name="Birth">A hash of the process's start time, since process ids are used again.</param>
/// <param name="Folder">A hash of the folder's path, since a copy of the folder holds a copy of the claim.</param>
/// <param name="Serial">Tells apart the claims of one process.</param>
internal sealed partial record LeaseHolder(
    string Host, int ProcessId, string Machine, string Birth, string Folder, int Serial)
{
    public const string Extension = ".lease";

    /// <summary>A holder that cannot be seen from here counts as dead once its heartbeat is this old.</summary>
    public static readonly TimeSpan Expiry = TimeSpan.FromMinutes(1);

    private static readonly string ThisMachine = Hash(Environment.MachineName + BootAndNamespace());
    private static int _serial;

    public string FileName => string.Create(
        CultureInfo.InvariantCulture, $"{Host}.{ProcessId}.{Machine}-{Birth}-{Folder}-{Serial}{Extension}");

    public bool IsOnThisMachine => Machine == ThisMachine;

    /// <summary>Whether it is known to be gone. One that is merely silent may be suspended.</summary>
    public bool HasEnded => IsOnThisMachine && BirthOf(ProcessId) != Birth;

    public static LeaseHolder ThisProcess(string directory) => new(
        UnsafeInName().Replace(Environment.MachineName, "_"),
        Environment.ProcessId,
        ThisMachine,
        BirthOf(Environment.ProcessId)!,
        HashOfFolder(directory),
        Interlocked.Increment(ref _serial));

    public static LeaseHolder? Parse(string fileName) => NamePattern().Match(fileName) is { Success: true } match
        ? new(
            match.Groups[1].Value,
            int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture),
            match.Groups[3].Value,
            match.Groups[4].Value,
            match.Groups[5].Value,
            int.Parse(match.Groups[6].Value, CultureInfo.InvariantCulture))
        : null;

    /// <summary>The owner of a claim, a gate or the mark of a takeover.</summary>
    public static LeaseHolder? OwnerOf(string name) => Parse(
        Path.GetExtension(name) is Gate.Extension or Gate.Closed or Takeover.Extension
            ? Path.ChangeExtension(name, Extension)
            : name);

    public bool IsAlive(string directory)
    {
        if (HasEnded)
            return false;

        // A suspended process has no heartbeat, and may wake at any time.
        return (IsOnThisMachine && Folder == HashOfFolder(directory))
            || DateTime.UtcNow - File.GetLastWriteTimeUtc(Path.Combine(directory, FileName)) < Expiry;
    }

    public override string ToString() => $"process {ProcessId} on {Host}";

    /// <summary>Null if there is no such process, or if it has ended and only waits for its parent.</summary>
    private static string? BirthOf(int processId)
    {
        try
        {
            if (!OperatingSystem.IsLinux())
            {
                using var process = Process.GetProcessById(processId);
                return Hash(process.StartTime.ToUniversalTime().ToString("s", CultureInfo.InvariantCulture));
            }

            // On Linux, Process.StartTime differs from one observer to the next. The kernel's tick count does not.
            string stat = File.ReadAllText($"/proc/{processId}/stat");
            string[] fields = stat[(stat.LastIndexOf(')') + 2)..].Split(' ');
            return fields[0] is "Z" or "X" ? null : Hash(fields[19]);
        }
        catch (Exception e) when (e is IOException or ArgumentException or InvalidOperationException or Win32Exception)
        {
            return null;
        }
    }

    private static string BootAndNamespace()
    {
        const string Boot = "/proc/sys/kernel/random/boot_id";
        return File.Exists(Boot) ? File.ReadAllText(Boot) + new FileInfo("/proc/self/ns/pid").LinkTarget : "";
    }

    private static string HashOfFolder(string directory) => Hash(RealPath.Of(directory));

    private static string Hash(string text) => Convert.ToHexStringLower(XxHash32.Hash(Encoding.UTF8.GetBytes(text)));

    [GeneratedRegex(@"^(.*)\.([0-9]{1,9})\.([0-9a-f]{8})-([0-9a-f]{8})-([0-9a-f]{8})-([0-9]{1,9})\.lease$")]
    private static partial Regex NamePattern();

    [GeneratedRegex(@"[^\w.-]")]
    private static partial Regex UnsafeInName();
}
