using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using AkkaOcp.Pipeline.Storage;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Benchmarks.Operation;

/// <summary>A scratch folder with one sweep, and the <c>ocp</c> processes that work on it.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("ocp-benchmark-").FullName;
    private readonly List<Process> _children = [];
    private readonly List<string> _log = [];

    public Scratch(string hocon = "") => File.WriteAllText(Path.Combine(_folder, "akka.conf"), hocon + "\nocp {}");

    /// <summary>results.json's last count of moves, warm-up included, and when it was written.</summary>
    public (long Moves, DateTimeOffset Time) Progress
    {
        get
        {
            string path = Path.Combine(_folder, "sweep", "results.json");
            if (!File.Exists(path))
                return (0, default);
            var results = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(path));
            return (
                results.GetProperty("points").EnumerateArray()
                    .Sum(point => point.GetProperty("moves").GetInt64() + point.GetProperty("warmup_moves").GetInt64()),
                results.GetProperty("written").GetDateTimeOffset());
        }
    }

    public static void Terminate(Process child) => _ = Kill(child.Id, 15);

    public static void WaitUntil(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(100))
        {
            if (clock.Elapsed > TimeSpan.FromMinutes(10))
                throw new TimeoutException("The sweep makes no progress.");
        }
    }

    public Process Run(string options) => Start($"run {options} --out sweep");

    /// <summary>A coordinator that does not compute, and one-core workers.</summary>
    public Process RunOnCluster(string options, int workers)
    {
        Process coordinator = Run($"{options} --workers 0 --listen 127.0.0.1:0");
        for (int i = 0; i < workers; i++)
            Start("worker --join sweep/cluster.ticket --workers 1");
        return coordinator;
    }

    /// <summary>How many lines of all the processes' logs hold the text.</summary>
    public int Logged(string text)
    {
        lock (_log)
            return _log.Count(line => line.Contains(text, StringComparison.Ordinal));
    }

    /// <summary>How many events of one kind the journal holds.</summary>
    public long Stored(string manifest)
    {
        using var journal = Sql.Open(
            Sql.Address(JournalFile.PathIn(Path.Combine(_folder, "sweep")), SqliteOpenMode.ReadOnly));
        return (long)journal.Run("SELECT count(*) FROM journal WHERE manifest = $1", manifest)!;
    }

    public void Dispose()
    {
        foreach (Process child in _children)
        {
            child.Kill();
            child.WaitForExit();
            child.Dispose();
        }

        Directory.Delete(_folder, recursive: true);
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);

    private Process Start(string line)
    {
        Process child = Process.Start(new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "ocp.dll"), .. line.Split(' '), "--akka-config", "akka.conf"])
        {
            WorkingDirectory = _folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        child.ErrorDataReceived += (_, error) =>
        {
            lock (_log)
                _log.Add(error.Data ?? "");
        };
        child.BeginErrorReadLine();
        child.BeginOutputReadLine();
        _children.Add(child);
        return child;
    }
}
