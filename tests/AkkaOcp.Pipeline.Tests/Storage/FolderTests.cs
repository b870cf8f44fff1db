using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Tests.Storage;

public sealed class FolderTests : IDisposable
{
    private readonly TestSweep _sweep = new();

    private LeaseHolder Here => LeaseHolder.ThisProcess(_sweep.Folder);

    private LeaseHolder Elsewhere => Here with { Host = "node17.example", ProcessId = 4242, Machine = "0badcafe" };

    public void Dispose() => _sweep.Dispose();

    [Fact]
    public void A_sweep_that_never_runs_leaves_no_folder()
    {
        Open().Dispose();

        Assert.False(Directory.Exists(Path.GetDirectoryName(_sweep.Folder)));
    }

    [Fact]
    public void A_folder_of_unrelated_files_is_refused()
    {
        Directory.CreateDirectory(_sweep.Folder);
        File.WriteAllText(Path.Combine(_sweep.Folder, "results.json"), "mine");
        string[] before = _sweep.Files();

        Assert.Contains("results.json", Assert.Throws<InputException>(Open).Message, StringComparison.Ordinal);
        Assert.Throws<InputException>(() => Sweep.Check(_sweep.Folder, new()));
        Assert.Equal(before, _sweep.Files());
    }

    [Fact]
    public async Task A_journal_that_was_cut_off_while_being_made_is_made_anew()
    {
        Directory.CreateDirectory(_sweep.Folder);
        File.WriteAllText(_sweep.Journal + JournalFile.Draft, "SQLite for");

        await _sweep.RunAsync(Plans.Point());

        Assert.Equal([_sweep.Journal], Directory.GetFiles(_sweep.Folder));
    }

    [Fact]
    public void A_holder_on_another_host_is_named_while_its_heartbeat_is_fresh()
    {
        Claim(Elsewhere, secondsAgo: 30);

        Assert.Contains(
            "process 4242 on node17.example", Assert.Throws<InputException>(Open).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_suspended_holder_on_this_host_keeps_the_folder()
    {
        Claim(Here, secondsAgo: 3600);

        Assert.Throws<InputException>(Open);
    }

    [Fact]
    public void Dead_holders_are_replaced()
    {
        Claim(Elsewhere, secondsAgo: 61);
        Claim(Here with { ProcessId = 999_999_999 }, secondsAgo: 0);
        Claim(Here with { Birth = "0badcafe" }, secondsAgo: 0);
        Claim(Here with { Folder = "0badcafe" }, secondsAgo: 61);

        using Sweep sweep = Open();

        Assert.Single(Directory.GetFiles(_sweep.Folder));
    }

    [Fact]
    public void Of_many_that_come_at_once_one_at_most_gets_the_folder()
    {
        Directory.CreateDirectory(_sweep.Folder);
        for (int round = 0; round < 10; round++)
        {
            using var together = new Barrier(4);
            var leases = new FolderLease?[together.ParticipantCount];
            Thread[] threads = [.. Enumerable.Range(0, leases.Length).Select(i => new Thread(() =>
            {
                together.SignalAndWait();
                _ = Record.Exception(() => leases[i] = FolderLease.Acquire(_sweep.Folder));
            }))];
            Array.ForEach(threads, thread => thread.Start());
            Array.ForEach(threads, thread => thread.Join());

            Assert.Single(leases.OfType<FolderLease>()).Dispose();
        }
    }

    [Fact]
    public async Task A_holder_that_has_been_replaced_writes_nothing_more()
    {
        _sweep.AfterStretch = (_, _, _) => Array.ForEach(Directory.GetFiles(_sweep.Folder, "*.lease"), File.Delete);

        var fault = await Assert.ThrowsAsync<SweepException>(() => _sweep.RunAsync(Plans.Point()));

        Assert.Contains("no longer holds", fault.Message, StringComparison.Ordinal);
        Assert.Empty(_sweep.Stored.Chains);
    }

    private Sweep Open() => Sweep.Hold(_sweep.Folder, new(), _ => new(new("", []), []));

    private void Claim(LeaseHolder holder, int secondsAgo)
    {
        string path = Path.Combine(Directory.CreateDirectory(_sweep.Folder).FullName, holder.FileName);
        File.Create(path).Dispose();
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddSeconds(-secondsAgo));
    }
}
