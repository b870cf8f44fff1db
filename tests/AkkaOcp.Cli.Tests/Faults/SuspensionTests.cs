using AkkaOcp.Benchmarks.Operation;

namespace AkkaOcp.Cli.Tests.Faults;

/// <summary>A holder that is suspended within a save. The benchmark "suspensions" tries many more points.</summary>
public sealed class SuspensionTests
{
    [Fact]
    public void Without_locks_neither_a_report_nor_a_takeover_loses_a_save()
    {
        using SuspendedSweep sweep = Sweep("no-locks");
        var random = new Random(1);

        sweep.Try(Visit.Report, "write", 1, random);
        sweep.Try(Visit.WakesDuringSuccessorsSave, "unlink", 0, random);
        sweep.Try(Visit.WakesDuringTakeover, "write", 2, random);
        sweep.Try(Visit.WakesAfterSuccessor, "rename", 0, random);

        sweep.Finish();
    }

    [Fact]
    public void On_NFS_an_export_reads_the_last_whole_save()
    {
        using SuspendedSweep sweep = Sweep("network");
        using MockHost holder = sweep.Suspended("first", "write", 1, "WHOLE_LOCKS=1");

        using MockHost export = sweep.Start("export sweep --to ions.xyz", "HOST_NAME=first", "WHOLE_LOCKS=1");

        export.Expect(0);
    }

    private static SuspendedSweep Sweep(string disk)
    {
        InheritedSignals.Reset();
        var sweep = new SuspendedSweep(Precompiled.Command, disk);
        if (sweep.CanRun)
            return sweep;
        sweep.Dispose();
        throw Xunit.Sdk.SkipException.ForSkip("This needs Linux and a C compiler.");
    }
}
