using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// The right to write to a sweep's folder. Where the journal is a link, its target is claimed as well, since other
/// folders may lead to it.
/// </summary>
internal sealed class FolderLease : IDisposable
{
    private const string Own = ".claims";
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);

    private readonly Claim[] _claims;
    private readonly Timer _heart;

    private FolderLease(string folder, Claim[] claims)
    {
        (Folder, _claims) = (folder, claims);
        _heart = new Timer(_ => Beat(), null, Heartbeat, Heartbeat);
    }

    /// <summary>The folder's full path.</summary>
    public string Folder { get; }

    /// <summary>For the files in the folder.</summary>
    public Gate Gate => _claims[0].Gate;

    /// <summary>For the journal and its logs, which may lie on another disk.</summary>
    public Gate JournalGate => _claims[^1].Gate;

    public bool IsHeld => _claims.All(claim => claim.Stands);

    /// <exception cref="InputException">A live process holds the folder.</exception>
    /// <exception cref="SweepException">The disk is full.</exception>
    public static FolderLease Acquire(string directory)
    {
        List<Claim> claims = [Claim.Make(directory, directory)];
        try
        {
            // Where no claim can be put down, no log can be made either, so the journal can only be read.
            if (PlaceOfTarget(directory) is { } place)
                Try(() => claims.Add(Claim.Make(Directory.CreateDirectory(place).FullName, directory)));
            OpenGates(claims, directory);
            return claims.All(claim => claim.Stands)
                ? new FolderLease(Path.GetFullPath(directory), [.. claims])
                : throw Lost(directory);
        }
        catch
        {
            claims.ForEach(Withdraw);
            throw;
        }
    }

    /// <summary>The live process that holds the folder, if any.</summary>
    public static LeaseHolder? Holder(string directory) =>
        Claim.HolderOf(directory) ?? (PlaceOfTarget(directory) is { } place ? Claim.HolderOf(place) : null);

    /// <summary>False once this process has lost its claim there.</summary>
    public static bool IsClaimedHere(string directory)
    {
        bool isClaimed = true;
        Try(() => isClaimed = Claim.Owners(directory)
            .Any(owner => owner.IsOnThisMachine && owner.ProcessId == Environment.ProcessId));
        return isClaimed;
    }

    public static SweepException Lost(string directory) => new(
        $"This process no longer holds {directory}: the folder was moved or removed, or another ocp has taken it "
        + "over. Nothing more is written from here.");

    /// <summary>Called before every write, so as to stop early. What makes a write safe is the gate.</summary>
    /// <exception cref="SweepException">The folder is no longer this process's.</exception>
    public void Verify()
    {
        if (!IsHeld)
            throw Lost(Folder);
    }

    /// <summary>Does the work if an earlier holder may still be alive, and then notes that it is done.</summary>
    public void CompleteTakeover(Action work)
    {
        (Gate Gate, string Path)[] marks =
            [.. _claims.SelectMany(claim => claim.PendingTakeovers, (claim, mark) => (claim.Gate, mark))];
        if (marks.Length > 0)
            work();
        Array.ForEach(marks, mark => mark.Gate.Remove(mark.Path));
    }

    public void Dispose()
    {
        _heart.Dispose();
        Array.ForEach(_claims, Withdraw);
    }

    // Unlike a claim, a folder needs room on the disk.
    private static void OpenGates(List<Claim> claims, string directory)
    {
        try
        {
            claims.ForEach(claim => Directory.CreateDirectory(claim.Gate.Folder));
        }
        catch (IOException fault)
        {
            throw JournalFaults.CannotWrite(directory, fault);
        }
    }

    private static void Withdraw(Claim claim)
    {
        Try(claim.Gate.Close);
        Try(() => File.Delete(claim.FilePath));
        if (Path.GetExtension(claim.Place) == Own)
            Try(() => Directory.Delete(claim.Place));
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

    private void Beat() =>
        Array.ForEach(_claims, claim => Try(() => File.SetLastWriteTimeUtc(claim.FilePath, DateTime.UtcNow)));
}
