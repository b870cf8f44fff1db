using System.Security.Cryptography;
using AkkaOcp.Files.Results;
using AkkaOcp.Pipeline;

namespace AkkaOcp.Benchmarks.Operation;

/// <summary>What another host does while the holder is suspended, and when the holder wakes.</summary>
internal enum Visit
{
    Report,
    WakesDuringTakeover,

    /// <summary>The successor is then killed, so that it needs its log.</summary>
    WakesDuringSuccessorsSave,
    WakesAfterSuccessor,
}

/// <summary>One sweep whose holder is suspended again and again. Whatever goes wrong is thrown.</summary>
internal sealed class SuspendedSweep : IDisposable
{
    private const string Plan = "run --gamma 1 --n 1000 --start random --warmup 1e4 --block-moves 2e4 --workers 1";

    private readonly string _root = Directory.CreateTempSubdirectory("ocp-suspended-").FullName;
    private readonly string[] _program;
    private readonly string _disk;

    public SuspendedSweep(string[] program, string disk)
    {
        (_program, _disk) = (program, disk);
        File.WriteAllText(
            Path.Combine(_root, "often.conf"),
            $"ocp {{ stretch = 2ms, checkpoint-interval = 2ms, journal.disk = {disk} }}");
        CanRun = MockHost.Compile(_root);
    }

    public bool CanRun { get; }

    /// <summary>The kinds of call that a save makes on this disk, and the renaming of results.json.</summary>
    public string[] Calls => _disk switch
    {
        "local" => ["log", "sync", "rename"],
        "network" => ["open", "log", "sync", "write", "unlink", "rename"],
        _ => ["lock", "open", "log", "sync", "write", "unlink", "unlock", "rename"],
    };

    public string Folder => Path.Combine(_root, "sweep");

    /// <summary>Reading them checks the whole journal.</summary>
    private long SavedMoves =>
        StoredSweep.Read(Folder)!.Chains.Values.Sum(chain => chain.Summary.WarmupMoves + chain.Summary.Moves);

    public MockHost Start(string line, params string[] variables) => new(_program, _root, line, variables);

    /// <summary>Runs the sweep on, until it is suspended ahead of a call. Its heartbeat is then made old.</summary>
    public MockHost Suspended(string host, string call, int after, params string[] variables)
    {
        string armed = Path.Combine(_root, "armed");
        File.Delete(armed);
        MockHost holder = Running(host, [$"SUSPEND_CALL={call}", $"SUSPEND_AFTER={after}", .. variables]);
        File.Create(armed).Dispose();
        holder.WaitUntil(() => holder.IsSuspended);
        foreach (string lease in Directory.GetFiles(Folder, "*.lease"))
            File.SetLastWriteTimeUtc(lease, DateTime.UtcNow.AddMinutes(-2));
        return holder;
    }

    public void Try(Visit visit, string call, int after, Random random)
    {
        using MockHost holder = Suspended("first", call, after);
        long saved = SavedMoves;
        switch (visit)
        {
            case Visit.Report:
                Report(holder);
                break;
            case Visit.WakesDuringTakeover:
                WakeDuringTakeover(holder, random.Next(30));
                break;
            case Visit.WakesDuringSuccessorsSave:
                using (MockHost successor = Suspended("second", _disk == "local" ? "log" : "write", random.Next(1, 12)))
                    saved = WakeInVain(holder, saved);
                break;
            default:
                using (MockHost successor = Running("second"))
                    Stop(successor);
                saved = WakeInVain(holder, saved);
                break;
        }

        Require(SavedMoves >= saved, "Saved moves were lost.");
    }

    /// <summary>Ends the sweep, and holds it to one that was never disturbed.</summary>
    public void Finish()
    {
        string plan = $"{Plan} --moves {SavedMoves + 1}";
        using (MockHost last = Start($"{plan} --out sweep --akka-config often.conf"))
            last.Expect(0);
        using (MockHost calm = Start($"{plan} --out calm"))
            calm.Expect(0);
        Require(Outcome("sweep") == Outcome("calm"), "The results differ from those of an undisturbed run.");
        Require(Entries("sweep").SequenceEqual(Entries("calm")), $"Left over: {string.Join(' ', Entries("sweep"))}");

        string Outcome(string name) => ResultsJson.Read(Path.Combine(_root, name)).Points[0].Checksum
            + File.ReadAllText(Path.Combine(_root, name, "blocks.csv"));
        IEnumerable<string?> Entries(string name) =>
            Directory.GetFileSystemEntries(Path.Combine(_root, name)).Select(Path.GetFileName).Order();
    }

    public void Dispose() => Directory.Delete(_root, recursive: true);

    private static void Require(bool condition, string otherwise)
    {
        if (!condition)
            throw new InvalidOperationException(otherwise);
    }

    // A damaged checkpoint would cost moves, and the run says so.
    private static void Stop(MockHost run)
    {
        run.Terminate();
        Require(!run.Expect(75).Contains("damaged", StringComparison.Ordinal), "A checkpoint was damaged.");
    }

    private MockHost Launch(string host, string[] variables) =>
        Start($"{Plan} --moves 1e10 --out sweep --akka-config often.conf", [$"HOST_NAME={host}", .. variables]);

    private MockHost Running(string host, params string[] variables)
    {
        DateTime began = DateTime.UtcNow;
        MockHost run = Launch(host, variables);
        AwaitSaves(run, began);
        return run;
    }

    // The journal cannot be read meanwhile. A run writes results.json just before its first save.
    private void AwaitSaves(MockHost run, DateTime began)
    {
        run.WaitUntil(() => File.GetLastWriteTimeUtc(Path.Combine(Folder, ResultsJson.FileName)) > began);
        for (int write = 0; write < 10; write++)
        {
            string? stamp = StoredSweep.Stamp(Folder);
            run.WaitUntil(() => StoredSweep.Stamp(Folder) != stamp);
        }
    }

    private void Report(MockHost holder)
    {
        string before = Content("journal.db*") + Content("first.*");
        using (MockHost report = Start("report sweep", "HOST_NAME=login"))
            report.Expect(0, "has died or is suspended");
        Require(before == Content("journal.db*") + Content("first.*"), "The report has changed the journal or lease.");
        holder.Wake();
        Stop(holder);
    }

    private void WakeDuringTakeover(MockHost holder, int milliseconds)
    {
        DateTime began = DateTime.UtcNow;
        using MockHost successor = Launch("second", []);
        successor.WaitUntil(() => Directory.GetFiles(Folder, "first.*.lease") is []);
        Thread.Sleep(milliseconds);
        holder.Wake();
        holder.Expect(1, "no longer holds");
        AwaitSaves(successor, began);
        Stop(successor);
    }

    private long WakeInVain(MockHost holder, long saved)
    {
        (string before, long now) = (Content("*"), SavedMoves);
        Require(now >= saved, "The takeover has lost saved moves.");
        holder.Wake();
        holder.Expect(1, "no longer holds");
        Require(before == Content("*"), "The holder that woke has changed the folder.");
        return now;
    }

    private string Content(string pattern) => string.Join('\n', Directory.GetFileSystemEntries(Folder, pattern).Order()
        .Select(path => path + Convert.ToHexString(File.Exists(path) ? SHA256.HashData(File.ReadAllBytes(path)) : [])));
}
