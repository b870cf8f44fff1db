using AkkaOcp.Cli.CommandLine;

namespace AkkaOcp.Cli.Tests.Harness;

/// <summary>Runs commands in the tests' own process, where the program is compiled once for all of them.</summary>
internal static class InProcess
{
    /// <summary>
    /// For classes that mostly run in process. Side by side, they would fill the runner's threads with waiting.
    /// </summary>
    public const string Collection = "In process";

    /// <summary>A process has one working directory, so the commands take turns. Tests use full paths.</summary>
    private static readonly SemaphoreSlim Turn = new(1);

    public static async Task<OcpResult> RunAsync(string[] arguments, string folder)
    {
        CancellationToken cancelled = TestContext.Current.CancellationToken;
        using StringWriter output = new(), errors = new();
        using var stop = new CancellationTokenSource();
        await Turn.WaitAsync(cancelled);
        try
        {
            Directory.SetCurrentDirectory(folder);
            Task<int> exit = Task.Run(
                () => Dispatcher.RunHostedAsync(
                    arguments, TextWriter.Synchronized(output), TextWriter.Synchronized(errors), stop.Token),
                cancelled);
            if (await Task.WhenAny(exit, Task.Delay(Ocp.Patience, cancelled)) == exit)
                return new(await exit, output.ToString(), errors.ToString());

            // It must not write into the next test's folder.
            await stop.CancelAsync();
            await Task.WhenAny(exit, Task.Delay(Ocp.Patience, cancelled));
            throw new TimeoutException($"ocp did not end:\n{errors}");
        }
        finally
        {
            Directory.SetCurrentDirectory(AppContext.BaseDirectory);
            Turn.Release();
        }
    }
}
