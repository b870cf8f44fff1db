using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// The right to write to a sweep's folder. A process puts down its claim and then looks for others, so of two that
/// come at once at least one sees the other. That needs no file locks, which may not work across hosts.
/// </summary>
internal sealed class FolderLease : IDisposable
{
    private const int Attempts = 5;
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);

    private readonly string _claim;
    private readonly Timer _heart;

    private FolderLease(string folder, string claim)
    {
        (Folder, _claim) = (folder, claim);
        _heart = new Timer(_ => Beat(), null, Heartbeat, Heartbeat);
    }

    /// <summary>The folder's full path.</summary>
    public string Folder { get; }

    /// <summary>Whoever takes the folder over deletes the claim.</summary>
    public bool IsHeld => File.Exists(_claim);

    /// <exception cref="InputException">A live process holds the folder.</exception>
    public static FolderLease Acquire(string directory)
    {
        LeaseHolder self = LeaseHolder.ThisProcess(directory);
        string claim = Path.GetFullPath(Path.Combine(directory, self.FileName));
        for (int attempt = 1; ; attempt++)
        {
            if (Holder(directory) is { } holder)
                throw Refusal(directory, holder);
            File.Create(claim).Dispose();
            LeaseHolder[] others = [.. Claims(directory).Where(other => other != self)];
            if (others.FirstOrDefault(other => other.IsAlive(directory)) is not { } rival)
            {
                foreach (LeaseHolder dead in others)
                    File.Delete(Path.Combine(directory, dead.FileName));
                return new FolderLease(Path.GetFullPath(directory), claim);
            }

            File.Delete(claim);
            if (attempt == Attempts)
                throw Refusal(directory, rival);
            Thread.Sleep(Random.Shared.Next(20, 200));
        }
    }

    /// <summary>The live process that holds the folder, if any.</summary>
    public static LeaseHolder? Holder(string directory) =>
        Claims(directory).FirstOrDefault(holder => holder.IsAlive(directory));

    /// <summary>Called before every write.</summary>
    /// <exception cref="SweepException">The folder is no longer this process's.</exception>
    public void Verify()
    {
        if (!IsHeld)
        {
            throw new SweepException(
                $"This process no longer holds {Folder}: the folder was moved or removed, or another ocp has taken it "
                + "over. Nothing more is written from here.");
        }
    }

    public void Dispose()
    {
        _heart.Dispose();
        Try(() => File.Delete(_claim));
    }

    private static IEnumerable<LeaseHolder> Claims(string directory) => Directory.Exists(directory)
        ? Directory.GetFiles(directory, "*" + LeaseHolder.Extension)
            .Select(path => LeaseHolder.Parse(Path.GetFileName(path))).OfType<LeaseHolder>()
        : [];

    private static InputException Refusal(string directory, LeaseHolder holder) => new(
        $"{directory} is in use by {holder}. Wait for it, stop it, or choose another folder."
        + (holder.IsOnThisMachine ? "" : " If it has died, the folder is free a minute after its last heartbeat."));

    // A folder that has gone or turned read-only is reported by the next write. A claim left behind is a dead one.
    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
        }
    }

    private void Beat() => Try(() => File.SetLastWriteTimeUtc(_claim, DateTime.UtcNow));
}
