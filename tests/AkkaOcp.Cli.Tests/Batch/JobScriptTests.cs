namespace AkkaOcp.Cli.Tests.Batch;

/// <summary>samples/sweep.slurm, with stand-ins for SLURM's commands and the signals that SLURM sends.</summary>
public sealed class JobScriptTests : IDisposable
{
    private const string Worker = """while [ "$1" != ocp ]; do shift; done; exec "$@" --workers 1""";

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Theory]
    [InlineData("kill -USR1 $job", "RUNNING", true)]
    [InlineData("kill -USR1 $job", "COMPLETING", false)]
    [InlineData("kill -TERM -$job", "RUNNING", false)]
    public async Task Only_the_time_limit_requeues_the_job(string signal, string state, bool requeues)
    {
        _ocp.Write("bin/squeue", $"#!/bin/sh\necho {state}");

        OcpResult job = (await RunAsync(Worker, "1e11", signal)).Expect(75);

        Assert.Equal(requeues, job.Output.Contains("scontrol requeue 7", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Under_scancel_srun_does_not_kill_the_workers_before_they_save()
    {
        const string Srun = """
            while [ "$1" != ocp ]; do shift; done
            "$@" --workers 1 2>worker.log &
            trap 'echo killed; kill -KILL $!' TERM
            trap 'kill -USR1 $!' USR1
            echo $! >task
            until wait; do :; done
            """;
        const string Scancel = "until grep -qs Running worker.log; do sleep 0.1; done; kill -TERM -$job $(cat task)";

        OcpResult job = (await RunAsync(Srun, "1e11", Scancel)).Expect(75);

        Assert.DoesNotContain("killed", job.Output, StringComparison.Ordinal);
        Assert.Contains("Stopped.", File.ReadAllText(_ocp.PathOf("worker.log")), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_job_fails_once_its_workers_are_gone()
    {
        OcpResult job = (await RunAsync("until [ -e go ]; do sleep 0.1; done; exit 137", "1e11", "touch go")).Expect(1);

        Assert.Contains("submit the job again", job.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("scontrol", job.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_job_ends_with_its_sweep() => Assert.DoesNotContain(
        "scontrol", (await RunAsync(Worker, "1e4", "")).Expect(0).Output, StringComparison.Ordinal);

    private Task<OcpResult> RunAsync(string srun, string moves, string onceListening)
    {
        _ocp.Write("s.toml", $"gamma = 1\nn = 30\nwarmup = 1e3\nmoves = {moves}");
        _ocp.Write("bin/srun", $"#!/bin/sh\n{srun}");
        _ocp.Write("bin/scontrol", "#!/bin/sh\necho scontrol $@");
        _ocp.Write("job", File.ReadAllText(Ocp.Sample("sweep.slurm")).Replace("0.0.0.0", "127.0.0.1"));
        return _ocp.ShellAsync($"""
            SLURM_JOB_ID=7 setsid bash job s.toml a &
            job=$!
            until [ -e a/cluster.ticket ] || ! kill -0 $job; do sleep 0.1; done
            {onceListening}
            wait $job
            """);
    }
}
