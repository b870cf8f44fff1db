using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps.Planning;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Tests.Storage;

/// <summary>A holder that is alive, in the middle of a transaction, when its folder is taken.</summary>
public sealed class TakeoverTests : IDisposable
{
    private const string Ruin = "UPDATE journal SET message = zeroblob(length(message))";

    private static readonly PointPlan Short = Plans.Point(moves: 150_000), Long = Plans.Point(moves: 160_000);

    private readonly TestSweep _sweep = new();

    public void Dispose() => _sweep.Dispose();

    [Theory]
    [InlineData("local")]
    [InlineData("network")]
    [InlineData("no-locks")]
    public async Task The_earlier_holder_can_change_nothing_by_descriptor_or_by_path(string disk)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows refuses the takeover.");
        _sweep.Configure($"ocp.journal.disk = {disk}");
        await _sweep.RunAsync(Short);
        using SweepFolder earlier = SweepFolder.Open(_sweep.Folder);
        using JournalWriter writer = Writer(earlier, disk);
        using SqliteConnection saving = Connect(writer);
        saving.Run($"PRAGMA cache_size = 1; BEGIN; {Ruin}");
        Array.ForEach(Directory.GetFiles(_sweep.Folder, "*.lease"), File.Delete);

        await _sweep.RunAsync(Long);
        string[] before = _sweep.Files();
        _ = Record.Exception(() => saving.Run("COMMIT"));
        _ = Record.Exception(() => saving.Run($"{Ruin}; PRAGMA wal_checkpoint(TRUNCATE)"));

        Assert.Throws<SqliteException>(() => Connect(writer));
        Assert.ThrowsAny<IOException>(() => earlier.Lease.Gate.Remove(_sweep.Journal));
        Assert.Contains(
            "no longer holds",
            JournalFaults.CannotWrite(_sweep.Folder, new IOException()).Message,
            StringComparison.Ordinal);
        Assert.Equal(before, _sweep.Files());
        Assert.Equal([_sweep.Journal], Directory.GetFileSystemEntries(_sweep.Folder));
        _sweep.Stored.AssertUndisturbed(Long);
    }

    [Fact]
    public async Task A_takeover_that_was_cut_off_is_completed_by_the_next_holder()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows refuses the takeover.");
        await _sweep.RunAsync(Short);
        using var earlier = new FileStream(_sweep.Journal, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        string claim = Path.Combine(
            _sweep.Folder, (LeaseHolder.ThisProcess(_sweep.Folder) with { Machine = "0badcafe" }).FileName);
        File.Create(claim).Dispose();
        File.SetLastWriteTimeUtc(claim, DateTime.UtcNow.AddMinutes(-2));
        FolderLease.Acquire(_sweep.Folder).Dispose();

        SweepFolder.Open(_sweep.Folder).Dispose();
        earlier.SetLength(0);

        Assert.Equal([_sweep.Journal], Directory.GetFileSystemEntries(_sweep.Folder));
        _sweep.Stored.AssertUndisturbed(Short);
    }

    [Theory]
    [InlineData("local")]
    [InlineData("no-locks")]
    public void Every_connection_that_writes_asks_macOS_for_a_full_sync(string disk)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such setting.");
        using SweepFolder folder = SweepFolder.Open(_sweep.Folder);
        using JournalWriter writer = Writer(folder, disk);
        using SqliteConnection pooled = Connect(writer), stranger = _sweep.Connect();

        Assert.Equal(1L, pooled.Run("PRAGMA fullfsync"));
        Assert.Equal(2L, pooled.Run("PRAGMA synchronous"));
        Assert.Equal(0L, stranger.Run("PRAGMA fullfsync"));
    }

    [Fact]
    public async Task A_reader_cannot_make_a_log()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has SQLite's own layers.");
        await _sweep.RunAsync(Short);

        using (var reader = Sql.Open(Sql.Address(_sweep.Journal, SqliteOpenMode.ReadOnly, Vfs.Reading(Locking.File))))
            Assert.Throws<SqliteException>(() => reader.Run("SELECT count(*) FROM journal"));

        Assert.Equal([_sweep.Journal], Directory.GetFileSystemEntries(_sweep.Folder));
    }

    private static JournalWriter Writer(SweepFolder folder, string disk) => JournalWriter.Open(
        folder.Lease,
        new SweepPlan("test", [Short]),
        JournalSettings.From(Hosting.Hocon.Load($"ocp.journal.disk = {disk}", "journal.conf")),
        Assert.Fail);

    /// <summary>Connects as Akka.Persistence does.</summary>
    private static SqliteConnection Connect(JournalWriter writer) => Sql.Open(
        new(writer.Configure(Akka.Configuration.Config.Empty).GetString(JournalWriter.AddressKey)) { Pooling = false });
}
