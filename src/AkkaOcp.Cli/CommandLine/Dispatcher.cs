using System.CommandLine;
using System.CommandLine.Help;
using AkkaOcp.Cli.Commands;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Running;
using AkkaOcp.Pipeline;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Cli.CommandLine;

/// <summary>Runs the command named, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Dispatcher
{
    /// <summary>Runs a command within another program, which keeps its console and its signals.</summary>
    /// <remarks>One at a time: the streams, like the working directory, are the same for all threads.</remarks>
    public static Task<int> RunHostedAsync(
        string[] arguments, TextWriter output, TextWriter errors, CancellationToken stop)
    {
        Terminal.Redirect(output, errors);
        StopSignals.NoteHostedStart(stop);
        return RunAsync(arguments);
    }

    public static async Task<int> RunAsync(string[] arguments)
    {
        var root = new RootCommand("Monte Carlo for the one-component plasma, from a few ions to millions.");
        foreach (OcpCommand command in Commands())
            root.Subcommands.Add(command);
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        try
        {
            ParseResult parsed = root.Parse(
                arguments is [] or ["help", ..] ? [.. arguments.Skip(1), "--help"] : arguments,
                new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
            bool completes = arguments is [var first, ..] && first.StartsWith("[suggest", StringComparison.Ordinal);
            if (!completes && parsed.Action is not HelpWithExamples && Mistakes.In(parsed) is { } mistake)
                throw new InputException(mistake);

            // Commands that have something to save handle the signals themselves.
            return await parsed.InvokeAsync(new()
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
                Output = Terminal.Output,
                Error = Terminal.Errors,
            });
        }
        catch (InputException e)
        {
            Terminal.Error(e.Message);
            NameLimit(e);
            return (int)ExitCode.Refused;
        }
        catch (Exception e)
        {
            bool traced = Environment.GetEnvironmentVariable("OCP_TRACE") is not (null or "" or "0");
            Terminal.Error(traced ? e.ToString() : Explain(e));
            NameLimit(e);
            return (int)ExitCode.Failed;
        }
    }

    private static OcpCommand[] Commands() =>
    [
        new RunCommand(),
        new ResumeCommand(),
        new StatusCommand(),
        new ReportCommand(),
        new WorkerCommand(),
        new InitCommand(),
        new ExportCommand(),
        new EnergyCommand(),
        new MadelungCommand(),
        new EosCommand(),
        new PhaseCommand(),
        new TheoryCommand(),
        new FitCommand(),
    ];

    private static void NameLimit(Exception fault)
    {
        if (ProcessLimits.Behind(fault) is { } limit)
            Terminal.Error(limit);
    }

    private static string Explain(Exception e) => e switch
    {
        AggregateException { InnerException: { } inner } => Explain(inner),
        SweepException or IOException or UnauthorizedAccessException => e.Message,
        OutOfMemoryException => "This process ran out of memory. Use fewer workers or a smaller N.",
        _ => $"{e.Message} ({e.GetType().Name}; run again with OCP_TRACE=1 to see where.)",
    };
}
