using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// The right to write to a sweep's folder. A process puts down its claim and then looks for others, so of two that
/// come at once at least one sees the other. That needs no file locks, which may not work across hosts.
/// Where the journal is a link, its target is claimed as well, since other folders may lead to it.
/// </summary>
internal sealed class FolderLease : IDisposable
{
    private const int Attempts = 5;
    private const string Own = ".claims";
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);

    private readonly string[] _claims;
    private readonly Timer _heart;

    private FolderLease(string folder, string[] claims)
    {
        (Folder, _claims) = (folder, claims);
        _heart = new Timer(_ => Beat(), null, Heartbeat, Heartbeat);
    }

    /// <summary>The folder's full path.</summary>
    public string Folder { get; }

    /// <summary>Whoever takes the folder over deletes the claim.</summary>
    public bool IsHeld => _claims.All(File.Exists);

    /// <exception cref="InputException">A live process holds the folder.</exception>
    public static FolderLease Acquire(string directory)
    {
        List<string> claims = [Claim(directory, directory)];
        try
        {
            // Where no claim can be put down, no log can be made either, so the journal can only be read.
            if (PlaceOfTarget(directory) is { } place)
                Try(() => claims.Add(Claim(Directory.CreateDirectory(place).FullName, directory)));
            return new FolderLease(Path.GetFullPath(directory), [.. claims]);
        }
        catch
        {
            File.Delete(claims[0]);
            throw;
        }
    }

    /// <summary>The live process that holds the folder, if any.</summary>
    public static LeaseHolder? Holder(string directory) =>
        HolderIn(directory) ?? (PlaceOfTarget(directory) is { } place ? HolderIn(place) : null);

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
        foreach (string claim in _claims)
            Try(() => File.Delete(claim));
        if (_claims is [_, var second] && Path.GetDirectoryName(second) is { } place && Path.GetExtension(place) == Own)
            Try(() => Directory.Delete(place));
    }

    private static string Claim(string place, string directory)
    {
        LeaseHolder self = LeaseHolder.ThisProcess(place);
        string claim = Path.GetFullPath(Path.Combine(place, self.FileName));
        for (int attempt = 1; ; attempt++)
        {
            if (HolderIn(place) is { } holder)
                throw Refusal(directory, holder);
            File.Create(claim).Dispose();
            LeaseHolder[] others = [.. Claims(place).Where(other => other != self)];
            if (others.FirstOrDefault(other => other.IsAlive(place)) is not { } rival)
            {
                foreach (LeaseHolder dead in others)
                    File.Delete(Path.Combine(place, dead.FileName));
                return claim;
            }

            File.Delete(claim);
            if (attempt == Attempts)
                throw Refusal(directory, rival);
            Thread.Sleep(Random.Shared.Next(20, 200));
        }
    }

    /// <summary>
    /// Where a linked journal is claimed. A journal.db makes its folder a sweep's. A file of another name may share
    /// its folder with other journals, and gets a folder of its own for the claims.
    /// </summary>
    private static string? PlaceOfTarget(string directory)
    {
        string? place = null;
        Try(() =>
        {
            string target = RealPath.Of(JournalFile.PathIn(directory));
            if (target != JournalFile.PathIn(RealPath.Of(directory)) && File.Exists(target))
                place = Path.GetFileName(target) == JournalFile.Name ? Path.GetDirectoryName(target) : target + Own;
        });
        return place;
    }

    private static LeaseHolder? HolderIn(string place) => Claims(place).FirstOrDefault(holder => holder.IsAlive(place));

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

    private void Beat() => Array.ForEach(_claims, claim => Try(() => File.SetLastWriteTimeUtc(claim, DateTime.UtcNow)));
}
