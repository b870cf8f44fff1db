using Akka.Configuration;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Hosting;

/// <summary>The number of workers, and the settings under <c>ocp</c> that hocon/ocp.conf explains.</summary>
internal sealed record PipelineSettings(
    int Workers,
    TimeSpan Stretch,
    TimeSpan ProgressInterval,
    TimeSpan CheckpointInterval,
    TimeSpan HandBackTimeout,
    int Attempts,
    long Memory)
{
    public static PipelineSettings From(Config config, int workers) => new(
        workers,
        config.Duration("ocp.stretch"),
        config.Duration("ocp.progress-interval"),
        config.Duration("ocp.checkpoint-interval"),
        config.Duration("ocp.hand-back-timeout"),
        (int)config.Positive("ocp.attempts", "a count such as 3", path => config.GetInt(path)),
        config.Positive("ocp.memory", "auto or a size such as 8GiB", path => config.GetString(path) == "auto"
            ? MemoryBudget.Shared
            : Math.Min(config.GetByteSize(path) ?? 0, MemoryBudget.Most)));
}

internal static class ConfigExtensions
{
    public static TimeSpan Duration(this Config config, string path) =>
        new(config.Positive(path, "a time such as 20s", _ => config.GetTimeSpan(path, allowInfinite: false).Ticks));

    public static long Positive(this Config config, string path, string expected, Func<string, long> read)
    {
        Exception? cause = null;
        try
        {
            if (read(path) is > 0 and var value)
                return value;
        }
        catch (Exception e)
            when (e is FormatException or OverflowException or ArgumentException or InvalidOperationException)
        {
            cause = e;
        }

        throw new InputException(
            $"--akka-config sets {path} to {config.GetValue(path)}. It must be {expected}, above 0.", cause);
    }
}
