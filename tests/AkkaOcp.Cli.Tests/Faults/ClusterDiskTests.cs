namespace AkkaOcp.Cli.Tests.Faults;

/// <summary>Disks without file locks or shared memory, made by a preloaded library.</summary>
public sealed class ClusterDiskTests : IDisposable
{
    private static readonly string[] LockErrors = ["ENOSYS", "ENOLCK", "EOPNOTSUPP"];

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Theory]
    [InlineData("ENOLCK")]
    [InlineData("")]
    public async Task A_running_sweep_keeps_a_second_out_and_can_be_looked_at(string lockError)
    {
        Assert.SkipUnless(await PreloadAsync(), "This needs Linux and a C compiler.");
        _ocp.Environment["LOCK_ERROR"] = lockError;
        _ocp.Write("often.conf", "ocp.checkpoint-interval = 500ms");
        OcpProcess run = _ocp.Start(
            "run --gamma 1 --n 200 --warmup 1e3 --moves 1e11 --block-moves 1e6 --out a --akka-config often.conf");
        await run.WaitUntilAsync(() => _ocp.Saved("a").Length > 0);

        (await _ocp.RunAsync("resume a")).ExpectRefusal($"process {run.Id}");
        (await _ocp.RunAsync("status a")).Expect(0);
        (await _ocp.RunAsync("report a")).Expect(0);
        (await _ocp.RunAsync("export a --to ions.xyz")).Expect(0);
        run.Terminate();

        (await run.ExitAsync()).Expect(75);
        Assert.Equal([_ocp.PathOf("a/journal.db")], Directory.GetFileSystemEntries(_ocp.PathOf("a"), "journal*"));
        Assert.Equal(
            _ocp.Results("a").GetProperty("points")[0].GetProperty("moves").GetInt64(),
            Assert.Single(_ocp.Saved("a")).Summary.Moves);
    }

    [Fact]
    public async Task A_run_of_the_first_release_that_was_killed_with_a_live_log_resumes()
    {
        Assert.SkipUnless(await PreloadAsync(), "This needs Linux and a C compiler.");
        _ocp.Environment["LOCK_ERROR"] = "ENOSYS";

        await ReleasedRun.AssertResumesAsync(_ocp, "journal.db", "journal.db-wal");

        Assert.Equal([_ocp.PathOf("a/journal.db")], Directory.GetFileSystemEntries(_ocp.PathOf("a"), "journal*"));
    }

    [Fact]
    public async Task Twenty_kills_lose_no_save_and_change_no_result()
    {
        // Without a compiler the journal is written in the same way, though the locks would work.
        string disk = await PreloadAsync() ? "auto" : "no-locks";
        _ocp.Write("restless.conf", $$"""
            ocp { stretch = 0.01ms, checkpoint-interval = 0.01ms, journal { disk = {{disk}}, largest-value = 8KiB } }
            """);
        const string Run = "run --gamma 1 --n 60,2000 --start random --warmup 1e4 --block-moves 2e4";
        var random = new Random(20);
        double saved = 0;
        int advances = 0;
        for (int kill = 0; kill < 20; kill++)
        {
            _ocp.Environment["LOCK_ERROR"] = LockErrors[kill % LockErrors.Length];
            OcpProcess run = _ocp.Start($"{Run} --moves 1e10 --workers 2 --out killed --akka-config restless.conf");
            uint goal = Transactions() + (uint)random.Next(1, 30);
            await run.WaitUntilAsync(() => Transactions() >= goal);
            run.Kill();
            Assert.DoesNotContain("damaged", (await run.ExitAsync()).Errors, StringComparison.Ordinal);

            double now = _ocp.Saved("killed").Sum(chain => chain.Summary.WarmupMoves + chain.Summary.Moves);
            Assert.True(now >= saved, $"Kill {kill} left {now} moves of {saved}.");
            (advances, saved) = (advances + (now > saved ? 1 : 0), now);
        }

        Assert.InRange(advances, 10, 20);
        _ocp.Write("disk.conf", $"ocp.journal.disk = {disk}");
        string finite = $"{Run} --moves {_ocp.Saved("killed").Max(chain => chain.Summary.Moves) + 1001}";
        (await _ocp.RunAsync($"{finite} --out killed --akka-config disk.conf")).Expect(0);
        _ocp.Environment.Clear();
        (await _ocp.RunAsync($"{finite} --out calm")).Expect(0);
        _ocp.AssertSameResults("calm", "killed");
    }

    /// <summary>SQLite's count, from the header. A read of the whole journal would never find it at rest.</summary>
    private uint Transactions() => File.Exists(_ocp.PathOf("killed/journal.db"))
        ? System.Buffers.Binary.BinaryPrimitives.ReadUInt32BigEndian(
            Pipeline.Storage.JournalFile.Header(_ocp.PathOf("killed/journal.db")).AsSpan(24))
        : 0;

    private async Task<bool> PreloadAsync()
    {
        if (!OperatingSystem.IsLinux())
            return false;
        string library = _ocp.PathOf("cluster-disk.so");
        string source = Path.Combine(AppContext.BaseDirectory, "Fixtures", "cluster-disk.c");
        if ((await Child.RunAsync(["cc", "-shared", "-fPIC", "-o", library, source], _ocp.Folder)).ExitCode != 0)
            return false;

        _ocp.Environment["LD_PRELOAD"] = library;
        return true;
    }
}
