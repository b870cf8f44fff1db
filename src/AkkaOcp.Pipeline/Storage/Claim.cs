using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// One process's hold on one place. It puts down its claim and then looks for others, so of two that come at once at
/// least one sees the other. That needs no file locks, which may not work across hosts.
/// </summary>
/// <param name="Place">A folder's full path, with no link in it.</param>
/// <param name="Owner">The process.</param>
internal sealed record Claim(string Place, LeaseHolder Owner)
{
    private const int Attempts = 5;

    public string FilePath => Path.Combine(Place, Owner.FileName);

    public Gate Gate => new(Path.ChangeExtension(FilePath, Gate.Extension));

    /// <summary>The marks of earlier holders that may be alive, and may have the journal open.</summary>
    public IEnumerable<string> PendingTakeovers => Names(Place)
        .Where(name => Path.GetExtension(name) == Takeover.Extension && LeaseHolder.OwnerOf(name) is { } earlier
            && earlier != Owner)
        .Select(name => Path.Combine(Place, name));

    /// <summary>Whoever takes the place over deletes the claim and closes the gate.</summary>
    public bool Stands => File.Exists(FilePath) && Gate.IsOpen;

    /// <summary>Claims the place, and shuts out all who have held it before. The gate is not yet open.</summary>
    /// <param name="place">The folder to claim.</param>
    /// <param name="shown">The sweep's folder, as the user has named it.</param>
    /// <exception cref="InputException">A live process holds the place.</exception>
    public static Claim Make(string place, string shown)
    {
        var claim = new Claim(RealPath.Of(place), LeaseHolder.ThisProcess(place));
        for (int attempt = 1; ; attempt++)
        {
            if (HolderOf(place) is { } holder)
                throw Refusal(shown, holder);
            File.Create(claim.FilePath).Dispose();

            // One listing serves both steps. A later one could show a successor, should this process be suspended.
            string[] names = [.. Names(place).Where(name => LeaseHolder.OwnerOf(name) != claim.Owner)];
            if (LiveAmong(names, place) is not { } rival)
            {
                claim.Displace(names.Select(LeaseHolder.OwnerOf).OfType<LeaseHolder>().Distinct());
                return claim;
            }

            File.Delete(claim.FilePath);
            if (attempt == Attempts)
                throw Refusal(shown, rival);
            Thread.Sleep(Random.Shared.Next(20, 200));
        }
    }

    /// <summary>The live process that holds the place, if any.</summary>
    public static LeaseHolder? HolderOf(string place) => LiveAmong(Names(place), place);

    /// <summary>All that have a claim there, live or not.</summary>
    public static IEnumerable<LeaseHolder> Owners(string place) =>
        Names(place).Select(LeaseHolder.Parse).OfType<LeaseHolder>();

    private static IEnumerable<string> Names(string place) =>
        Directory.Exists(place) ? Directory.GetFileSystemEntries(place).Select(path => Path.GetFileName(path)) : [];

    private static LeaseHolder? LiveAmong(IEnumerable<string> names, string place) =>
        names.Select(LeaseHolder.Parse).FirstOrDefault(holder => holder?.IsAlive(place) == true);

    private static InputException Refusal(string directory, LeaseHolder holder) => new(
        $"{directory} is in use by {holder}. Wait for it, stop it, or choose another folder."
        + (holder.IsOnThisMachine ? "" : " If it has died, the folder is free a minute after its last heartbeat."));

    private void Displace(IEnumerable<LeaseHolder> earlier)
    {
        try
        {
            foreach (LeaseHolder owner in earlier)
                (this with { Owner = owner }).Revoke();
        }
        catch
        {
            File.Delete(FilePath);
            throw;
        }
    }

    // The mark comes first, for the next holder should this one be killed. The claim goes before the gate, so an owner
    // that is only now opening its gate finds its claim gone.
    private void Revoke()
    {
        string mark = Path.ChangeExtension(FilePath, Takeover.Extension);
        if (!Owner.HasEnded && (File.Exists(FilePath) || Gate.IsOpen) && !File.Exists(mark))
            File.Create(mark).Dispose();
        File.Delete(FilePath);
        Gate.Close();
    }
}
