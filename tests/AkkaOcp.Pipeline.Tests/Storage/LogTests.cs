using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Tests.Storage;

/// <summary>SQLite's logs beside the journal: after a stop, after a kill, and after a backup was put back.</summary>
public sealed class LogTests : IDisposable
{
    private static readonly PointPlan Short = Plans.Point(moves: 15_000), Long = Plans.Point(moves: 45_000);

    private readonly TestSweep _sweep = new(), _other = new();

    private string Wal => _sweep.Journal + JournalFile.Wal;

    public void Dispose()
    {
        _sweep.Dispose();
        _other.Dispose();
    }

    [Theory]
    [InlineData("")]
    [InlineData("BEGIN;")]
    public async Task After_a_clean_end_the_file_alone_is_the_record_though_another_program_reads_it(string begin)
    {
        await _sweep.RunAsync(Short);
        using SqliteConnection reader = _sweep.Connect();
        reader.Run($"{begin} SELECT count(*) FROM journal");

        await _sweep.RunAsync(Long);

        Assert.False(JournalFile.HasLog(_sweep.Journal, JournalFile.Wal));
        Assert.Empty(_sweep.Notices);
        _other.Restore(File.ReadAllBytes(_sweep.Journal));
        _other.Stored.AssertUndisturbed(Long);
        Assert.Equal("ok", reader.Run("PRAGMA integrity_check"));

        // The reader leaves in the middle of the next run, and must not take that run's log along.
        _sweep.AfterStretch = (_, _, _) => reader.Close();
        await _sweep.RunAsync(Plans.Point());
        _sweep.Stored.AssertUndisturbed(Plans.Point());
    }

    [Theory]
    [InlineData("local")]
    [InlineData("network")]
    [InlineData("no-locks")]
    public async Task The_log_of_a_killed_run_is_read_and_then_folded_back_on_every_disk(string disk)
    {
        await _other.RunAsync(Short);
        _sweep.Restore(File.ReadAllBytes(_other.Journal));
        File.WriteAllBytes(Wal, await LogOfAsync(Long));
        string[] before = _sweep.Files();

        _sweep.Stored.AssertUndisturbed(Long);
        Assert.Equal(before, _sweep.Files());

        _sweep.Configure($"ocp.journal.disk = {disk}");
        await _sweep.RunAsync(Long);

        Assert.Equal([_sweep.Journal], Directory.GetFileSystemEntries(_sweep.Folder));
        Assert.Equal(disk == "local", JournalFile.UsesWal(_sweep.Journal));
        _sweep.Stored.AssertUndisturbed(Long);
    }

    [Theory]
    [InlineData("older")]
    [InlineData("newer")]
    [InlineData("another sweep's")]
    public async Task A_log_that_does_not_fit_the_backup_is_named_and_nothing_is_changed(string backup)
    {
        await _other.RunAsync(Short);
        byte[] older = File.ReadAllBytes(_other.Journal);
        await _other.RunAsync(Plans.Point(moves: 400_000));
        byte[] log = await LogOfAsync(Plans.Point(moves: 410_000));
        await _other.RunAsync(Plans.Point(moves: 420_000));
        if (backup == "another sweep's")
            await _sweep.RunAsync(Plans.Point(gamma: 2));
        else
            _sweep.Restore(backup == "older" ? older : File.ReadAllBytes(_other.Journal));
        long moves = _sweep.Stored.Chains.Values.Single().Summary.Moves;
        File.WriteAllBytes(Wal, log);
        string[] before = _sweep.Files();

        _sweep.AssertRefused("journal.db-wal does not fit");

        Assert.Equal(before, _sweep.Files());
        File.Delete(Wal);
        Assert.Equal(moves, _sweep.Stored.Chains.Values.Single().Summary.Moves);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_rollback_journal_undoes_a_torn_save_and_leaves_a_backup_alone(bool isBackupPutBack)
    {
        _other.Configure("ocp.journal.disk = network");
        await _other.RunAsync(Short);
        byte[] backup = File.ReadAllBytes(_other.Journal);
        await _other.RunAsync(Plans.Point(moves: 200_000));
        using (SqliteConnection writer = _other.Connect())
        {
            // With so small a cache, the changes reach the file before the transaction ends.
            writer.Run("""
                PRAGMA cache_size = 1; BEGIN; UPDATE journal SET message = zeroblob(length(message));
                UPDATE snapshot SET snapshot = zeroblob(100000)
                """);
            _sweep.Restore(isBackupPutBack ? backup : TestSweep.ReadShared(_other.Journal));
            File.WriteAllBytes(
                _sweep.Journal + JournalFile.Rollback, TestSweep.ReadShared(_other.Journal + JournalFile.Rollback));
        }

        string[] before = _sweep.Files();
        _sweep.Stored.AssertUndisturbed(isBackupPutBack ? Short : Plans.Point(moves: 200_000));
        Assert.Equal(before, _sweep.Files());

        Directory.CreateDirectory(_sweep.Journal + JournalFile.Lock);
        _sweep.Configure("ocp.journal.disk = no-locks");
        await _sweep.RunAsync(Plans.Point(moves: 210_000));

        Assert.Empty(_sweep.Notices);
        Assert.Equal([_sweep.Journal], Directory.GetFileSystemEntries(_sweep.Folder));
        _sweep.Stored.AssertUndisturbed(Plans.Point(moves: 210_000));
    }

    [Fact]
    public async Task A_reader_of_positions_waits_for_a_first_save_that_is_under_way()
    {
        _sweep.Configure("ocp.journal.disk = network");
        Task<StoredConfiguration>? reading = null;
        _sweep.AfterStretch = (_, _, _) =>
        {
            if (reading is not null)
                return;
            File.WriteAllBytes(_sweep.Journal + JournalFile.Rollback, new byte[512]);
            reading = Task.Factory.StartNew(
                () => StoredSweep.LatestConfiguration(_sweep.Folder, new(Short.Key, 0)),
                TaskCreationOptions.LongRunning);
            Thread.Sleep(1000);
        };

        await _sweep.RunAsync(Short);

        Assert.Equal(Short.Key.N, (await reading!).Ions.Count);
    }

    [Fact]
    public async Task The_log_is_found_through_a_linked_journal_in_a_linked_folder()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        await _other.RunAsync(Short);
        string store = Directory.CreateDirectory(Path.Combine(_other.Folder, "store")).FullName;
        File.Copy(_other.Journal, Path.Combine(store, "kept.db"));
        byte[] log = await LogOfAsync(Long);
        Directory.CreateDirectory(Path.GetDirectoryName(_sweep.Folder)!);
        Directory.CreateSymbolicLink(_sweep.Folder, Directory.CreateDirectory(_other.Folder + "/run").FullName);
        File.CreateSymbolicLink(_sweep.Journal, "../store/kept.db");

        File.WriteAllBytes(Wal, log);
        _sweep.AssertRefused("journal.db-wal was left behind");

        File.Move(Wal, Path.Combine(store, "kept.db-wal"));
        _sweep.Stored.AssertUndisturbed(Long);
        await _sweep.RunAsync(Plans.Point());
        _sweep.Stored.AssertUndisturbed(Plans.Point());
        Assert.Equal([Path.Combine(store, "kept.db")], Directory.GetFileSystemEntries(store));

        File.Delete(Path.Combine(store, "kept.db"));
        _sweep.AssertRefused("which is not there");
    }

    [Fact]
    public async Task Two_folders_that_lead_to_one_journal_are_held_together()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        await _other.RunAsync(Short);
        Directory.CreateDirectory(_sweep.Folder);
        File.CreateSymbolicLink(_sweep.Journal, _other.Journal);

        using (Sweep.Open(_other.Folder, new()))
            _sweep.AssertRefused("is in use");
        using (Sweep.Open(_sweep.Folder, new()))
            Assert.Throws<InputException>(() => Sweep.Open(_other.Folder, new()));
    }

    /// <summary>Runs the other sweep on, and gives the log that a kill after its last save would have left.</summary>
    private async Task<byte[]> LogOfAsync(PointPlan point)
    {
        // An open transaction keeps the log from being emptied, and an open file can be read once it is deleted.
        using SqliteConnection reader = _other.Connect();
        reader.Run("BEGIN; SELECT count(*) FROM journal");
        using FileStream kept = TestSweep.OpenShared(_other.Journal + JournalFile.Wal);
        await _other.RunAsync(point);
        byte[] log = new byte[kept.Length];
        kept.ReadExactly(log);
        Assert.NotEmpty(log);
        return log;
    }
}
