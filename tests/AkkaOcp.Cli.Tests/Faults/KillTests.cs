using System.Diagnostics;

namespace AkkaOcp.Cli.Tests.Faults;

public sealed class KillTests : IDisposable
{
    private const int Kills = 50, KillsWhileWritingResults = 8, Points = 7;

    private const string Plan = """
        [[series]]
        gamma = [1, 100]
        n = [60]
        moves = 1_000_001
        estimator = "reduced"

        [[series]]
        gamma = [1]
        n = [4000]
        start = "tiled"
        moves = 2e5
        structure = true

        [[series]]
        gamma = [30]
        n = [300]
        sampler = "hybrid"
        warmup = 1e5
        moves = 5e5
        estimator = "reduced"

        [[series]]
        gamma = [5]
        n = [400]
        kappa = 1
        mixture = "1:2,3:1"
        moves = 1e5
        structure = true

        [[series]]
        gamma = [20]
        n = [60]
        transport = true
        warmup = 5e4
        moves = 2e5

        [[series]]
        gamma = [250]
        n = [128]
        state = "bcc"
        mixture = "C:1,O:1"
        sampler = "hybrid"
        warmup = 5e4
        moves = 2e5
        """;

    private readonly Ocp _ocp = new();
    private readonly Random _random = new(9);

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task Fifty_kills_end_in_the_same_results_as_none()
    {
        _ocp.Write("plan.toml", Plan);

        // Saving without pause keeps a snapshot under way at nearly every moment.
        _ocp.Write("restless.conf", "ocp { stretch = 0.01ms, checkpoint-interval = 0.01ms }");
        int replicas = 1;
        string Run(string folder) => $"run plan.toml --replicas {replicas} --out {folder}";
        var stages = new HashSet<double>();
        TimeSpan startUp = TimeSpan.FromSeconds(0.5);
        for (int kill = 0; kill < Kills - KillsWhileWritingResults; kill++)
        {
            // A sweep that is nearly through gets new chains, so that every kill finds work under way.
            if (_ocp.Saved("killed").Count(chain => chain.Summary.Checksum is not null) >= Points * replicas - 1)
                replicas++;
            OcpProcess run = _ocp.Start($"{Run("killed")} --workers 2 --akka-config restless.conf");
            if (kill % 3 == 2)
                startUp = await AfterNextSaveAsync(run);
            else
                await PauseAsync(startUp);
            run.Kill();
            Assert.DoesNotContain("ocp: error", (await run.ExitAsync()).Errors, StringComparison.Ordinal);
            stages.Add(SecondsSaved());
        }

        Assert.True(stages.Count > 10, "The kills must find the sweep at different stages.");
        (await _ocp.RunAsync(Run("killed"))).Expect(0);
        (await _ocp.RunAsync(Run("calm"))).Expect(0);
        for (int kill = 0; kill < KillsWhileWritingResults; kill++)
        {
            await KillWhileWritingAsync(_ocp.Start(Run("killed")), filesFirst: kill);
            _ocp.AssertSameResults("calm", "killed");
        }

        (await _ocp.RunAsync("resume killed")).Expect(0);
        _ocp.AssertSameResults("calm", "killed");
    }

    private double SecondsSaved() => _ocp.Saved("killed").Sum(chain => chain.Seconds);

    private Task PauseAsync(TimeSpan longest) =>
        Task.Delay(longest * _random.NextDouble(), TestContext.Current.CancellationToken);

    private async Task<TimeSpan> AfterNextSaveAsync(OcpProcess run)
    {
        var clock = Stopwatch.StartNew();
        double before = SecondsSaved();
        await run.WaitUntilAsync(() => run.HasExited || SecondsSaved() != before);
        await PauseAsync(TimeSpan.FromMilliseconds(60));
        return clock.Elapsed;
    }

    private async Task KillWhileWritingAsync(OcpProcess run, int filesFirst)
    {
        using var watcher = new FileSystemWatcher(_ocp.PathOf("killed"), "*.partial") { IncludeSubdirectories = true };
        watcher.Created += (_, _) =>
        {
            if (filesFirst-- == 0)
                run.Kill();
        };
        watcher.EnableRaisingEvents = true;
        await run.ExitAsync();
    }
}
