namespace AkkaOcp.Cli.Tests.Faults;

[Collection(InProcess.Collection)]
public sealed class ReleasedRunTests : IDisposable
{
    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public Task A_stopped_run_of_the_first_release_resumes_to_that_release_s_results() =>
        ReleasedRun.AssertResumesAsync(_ocp, "journal.db");

    [Fact]
    public Task So_does_a_killed_one() => ReleasedRun.AssertResumesAsync(_ocp, "journal.db", "journal.db-wal");
}
