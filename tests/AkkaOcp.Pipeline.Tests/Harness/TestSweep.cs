using AkkaOcp.Physics;
using AkkaOcp.Pipeline.Nodes;
using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Pipeline.Storage;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Tests.Harness;

/// <summary>Runs the whole pipeline in this process, in a scratch folder, and listens to it.</summary>
internal sealed class TestSweep : ISweepListener, IDisposable
{
    /// <summary>Makes every stretch a few batches long, and saves as often as the journal allows.</summary>
    public const string Restless = "ocp { stretch = 0.1ms, checkpoint-interval = 0.1ms, progress-interval = 1ms }\n";

    private readonly string _root = Directory.CreateTempSubdirectory("ocp-test-").FullName;

    /// <summary>Its name has what a connection string, a URI or HOCON could take for syntax.</summary>
    public string Folder => Path.Combine(_root, "runs", "é ;a='1' ${b} #50%");

    public string Journal => JournalFile.PathIn(Folder);

    public OperatingOptions Options { get; set; } = new() { Workers = 2 };

    /// <summary>Called on the worker after every stretch.</summary>
    public Action<RunChain, Stretch, Crew?>? AfterStretch { get; set; }

    public Action<SweepProgress>? Progressed { get; set; }

    public CancellationTokenSource Stop { get; private set; } = new();

    public List<string> Notices { get; } = [];

    public List<IReadOnlyList<LimitResult>> Limits { get; } = [];

    public SweepRecord Stored => StoredSweep.Read(Folder)!;

    public Task<SweepOutcome> RunAsync(params PointPlan[] points) => RunAsync(new SweepPlan("test", points));

    public async Task<SweepOutcome> RunAsync(SweepPlan plan)
    {
        Stop = new CancellationTokenSource();
        using Sweep sweep = Sweep.Hold(Folder, Options, _ => new(plan, []));
        sweep.Build = order => new Watched(order, AfterStretch);
        return await sweep.RunAsync(this, Stop.Token)
            .WaitAsync(TimeSpan.FromMinutes(3), TestContext.Current.CancellationToken);
    }

    public object? Sql(string sql)
    {
        using SqliteConnection connection = Connect();
        return connection.Run(sql);
    }

    /// <summary>Opens the journal as another program would.</summary>
    public SqliteConnection Connect() =>
        Pipeline.Storage.Sql.Open(Pipeline.Storage.Sql.Address(Journal, SqliteOpenMode.ReadWriteCreate));

    public static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    public static byte[] ReadShared(string path)
    {
        using var file = new BinaryReader(OpenShared(path));
        return file.ReadBytes((int)file.BaseStream.Length);
    }

    public void Configure(string hocon) => Options = Options with { AkkaConfig = hocon };

    /// <summary>Puts a backup in the journal's place.</summary>
    public void Restore(byte[] backup)
    {
        Directory.CreateDirectory(Folder);
        File.WriteAllBytes(Journal, backup);
    }

    public void AssertRefused(string named) => Assert.Contains(
        named, Assert.Throws<InputException>(() => Sweep.Open(Folder)).Message, StringComparison.Ordinal);

    /// <summary>Every file's name and content, to show that nothing changed.</summary>
    public string[] Files() =>
    [
        .. Directory.GetFiles(Folder).Order().Select(path =>
            path + Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(path)))),
    ];

    public void OnProgress(SweepProgress progress) => Progressed?.Invoke(progress);

    public void OnLimits(IReadOnlyList<LimitResult> limits) => Limits.Add(limits);

    public void OnNotice(string text) => Notices.Add(text);

    public void Dispose()
    {
        Stop.Dispose();
        Directory.Delete(_root, recursive: true);
    }

    private sealed class Watched(RunChain order, Action<RunChain, Stretch, Crew?>? after) : IChainRun
    {
        private readonly ChainRun _chain = new(order);

        public Stretch Advance(TimeSpan time, Crew? crew, CancellationToken stop)
        {
            Stretch stretch = _chain.Advance(time, crew, stop);
            after?.Invoke(order, stretch, crew);
            return stretch;
        }

        public SealedCheckpoint Checkpoint() => _chain.Checkpoint();
    }
}
