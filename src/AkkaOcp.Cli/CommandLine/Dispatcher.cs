using System.CommandLine;
using System.CommandLine.Help;
using AkkaOcp.Cli.Display;
using AkkaOcp.Cli.Running;
using AkkaOcp.Pipeline;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Cli.CommandLine;

/// <summary>Runs the command named, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Dispatcher
{
    public static async Task<int> RunAsync(string[] arguments, params OcpCommand[] commands)
    {
        var root = new RootCommand("Monte Carlo for the one-component plasma, from a few ions to millions.");
        foreach (OcpCommand command in commands)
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
            return await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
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
