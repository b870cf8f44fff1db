using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Estimating;
using AkkaOcp.Files.Text;
using AkkaOcp.Pipeline;
using AkkaOcp.Pipeline.Coordination;
using AkkaOcp.Pipeline.Hosting;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Planning.Input;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Cli.Running;

/// <summary>Where and how a sweep is run, as against what it computes.</summary>
internal sealed record Operation(
    string Directory, OperatingOptions Options, TimeSpan? MaxTime, TimeSpan? Wait, bool DryRun)
{
    public static Operation From(SettingValues values, string directory, InputPaths paths)
    {
        var options = new OperatingOptions
        {
            Workers = values.Get(Settings.Workers) ?? Environment.ProcessorCount,
            Listen = values.Get(Settings.Listen),
            Advertise = values.Get(Settings.Advertise),
            AkkaConfig = values.Get(Settings.AkkaConfig) is { } hocon
                ? TextFile.ReadAll(paths.Find(Settings.AkkaConfig, hocon), maxMegabytes: 1)
                : null,
        };
        TimeSpan? wait = values.Get(Settings.Wait);
        ProcessLimits.RequireRoomFor(options.Workers);
        return options switch
        {
            { Listen: null, Workers: 0 } =>
                throw new InputException("With --workers 0 nothing would compute. Add --listen, or give it workers."),
            { Listen: null, Advertise: not null } => throw new InputException("--advertise needs --listen."),
            { Listen: null } when wait is not null => throw new InputException("--wait needs --listen."),
            _ => new(directory, options, values.Get(Settings.MaxTime), wait, values.Get(Settings.DryRun)),
        };
    }

    /// <summary>Refuses a chain that cannot fit even alone. In a cluster, a larger node may yet come.</summary>
    public void RequireMemory(SweepPlan plan, SweepRecord? stored)
    {
        long available = MemoryBudget.Most;
        foreach (PointPlan point in Options.Listen is null ? TimeLeft.Unfinished(plan, stored) : [])
        {
            if (Job.Of(point, 0, null).Bytes is var needed && needed > available)
            {
                throw new InputException(
                    $"{point.Key} needs about {Amounts.Bytes(needed)} of memory, and this process can have " +
                    $"{Amounts.Bytes(available)} for it. " +
                    (ProcessLimits.OnMemory() ?? "Choose a smaller N, or a machine or a batch job with more memory."));
            }
        }
    }
}
