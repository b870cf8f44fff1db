namespace AkkaOcp.Cli.Tests.Faults;

/// <summary>These mount a small disk of their own, in a namespace that needs no privilege.</summary>
public sealed class DiskTests : IDisposable
{
    private const string Run = "run --gamma 1 --n 2e4 --start random --warmup 1e4 --block-moves 2e4";

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Fact]
    public async Task A_full_or_read_only_disk_stops_the_run_which_resumes_once_it_is_mended()
    {
        Directory.CreateDirectory(_ocp.PathOf("disk"));
        Assert.SkipUnless(
            await RunInNamespaceAsync("mount -t tmpfs none disk") == 0, "This system has no user namespaces.");

        // A remount names its source, or mount would repeat a uid= that the namespace does not know.
        // Midway there is room for results.json, but not for a checkpoint of 240 kB.
        await RunInNamespaceAsync($$"""
            step() { name=$1; shift; ocp "$@" >/dev/null 2>$name.log; echo "exit $?" >>$name.log; }
            mount -t tmpfs -o size=16k none disk
            step at-start {{Run}} --moves 1e5 --out disk/a
            mount -o remount,size=64m none disk
            step begun {{Run}} --moves 3e4 --out disk/a
            mount -o remount,size=$(($(du -sk disk | cut -f1) + 160))k none disk
            step midway {{Run}} --moves 1e5 --out disk/a
            mount -o remount,ro,size=64m none disk
            step read-only resume disk/a
            mount -o remount,rw none disk
            step mended resume disk/a
            cp -r disk/a survived
            """);

        AssertLog("at-start", "the disk is full", "exit 1");
        AssertLog("begun", "exit 0");
        AssertLog("midway", "the disk is full", "exit 1");
        AssertLog("read-only", "Read-only", "exit 2");
        AssertLog("mended", "from what is stored", "exit 0");
        (await _ocp.RunAsync($"{Run} --moves 1e5 --out calm")).Expect(0);
        _ocp.AssertSameResults("calm", "survived");
    }

    private string Log(string step) => File.ReadAllText(_ocp.PathOf($"{step}.log"));

    private void AssertLog(string step, params string[] texts)
    {
        Assert.All(texts, text => Assert.True(Log(step).Contains(text, StringComparison.Ordinal), Log(step)));
        Assert.DoesNotContain("Exception", Log(step), StringComparison.Ordinal);
    }

    private async Task<int> RunInNamespaceAsync(string script) =>
        (await _ocp.ShellAsync(script, "unshare", "--map-root-user", "--mount")).ExitCode;
}
