using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using AkkaOcp.Cli.Display;
using AkkaOcp.Pipeline;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Cli.CommandLine;

/// <summary>Runs the command named, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Dispatcher
{
    public static async Task<int> RunAsync(string[] arguments, params OcpCommand[] commands)
    {
        var root = new RootCommand("Monte Carlo for the one-component plasma, from a few ions to millions.");
        root.Directives.Clear();
        foreach (OcpCommand command in commands)
            root.Subcommands.Add(command);
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        try
        {
            ParseResult parsed = root.Parse(
                arguments is [] or ["help", ..] ? [.. arguments.Skip(1), "--help"] : arguments,
                new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
            if (parsed.Action is not HelpWithExamples && Mistake(parsed) is { } mistake)
                throw new InputException(mistake);

            // Commands that have something to save handle the signals themselves.
            return await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (InputException e)
        {
            Terminal.Error(e.Message);
            return (int)ExitCode.Refused;
        }
        catch (Exception e)
        {
            bool traced = Environment.GetEnvironmentVariable("OCP_TRACE") is not (null or "" or "0");
            Terminal.Error(traced ? e.ToString() : Explain(e));
            return (int)ExitCode.Failed;
        }
    }

    private static string Explain(Exception e) => e switch
    {
        AggregateException { InnerException: { } inner } => Explain(inner),
        SweepException or IOException or UnauthorizedAccessException => e.Message,
        OutOfMemoryException => "The machine ran out of memory. Use fewer workers or a smaller N.",
        _ => $"{e.Message} ({e.GetType().Name}; run again with OCP_TRACE=1 to see where.)",
    };

    private static string? Mistake(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string name = command is RootCommand ? "ocp" : $"ocp {command.Name}";
        string help = $" See \"{name} --help\".";

        // The parser takes an unknown flag for a file name or a value. After "--" that is what it is.
        IEnumerable<string> words = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument).Select(token => token.Value);
        if (words.FirstOrDefault(LooksLikeFlag)?.Split('=')[0] is { } flag
            && (command is not RootCommand || parsed.Tokens[0].Value.StartsWith(flag, StringComparison.Ordinal)))
        {
            string[] known = [.. command.Options.Select(option => option.Name), "--help"];
            return known.Contains(flag)
                ? $"{OptionThatTook(parsed, flag)} needs a value.{help}"
                : $"\"{name}\" has no option {Values.Quote(flag)}.{Spelling.Hint(flag, known) ?? help}";
        }

        return (parsed.UnmatchedTokens, parsed.Errors) switch
        {
            ([string word, ..], _) when command is RootCommand => $"There is no command {Values.Quote(word)}." +
                (File.Exists(word) ? $" Did you mean \"ocp run {word}\"?"
                    : Spelling.Hint(word, command.Subcommands.Select(known => known.Name)) ?? help),
            ([string word, ..], _) =>
                $"\"{name}\" does not expect {Values.Quote(word)}. Write lists without spaces, as 100,1000, and put " +
                "quotes around a text with spaces.",
            (_, [{ SymbolResult: OptionResult { Tokens.Count: 0 } option }, ..]) =>
                $"{option.Option.Name} needs a value.{help}",
            (_, [{ SymbolResult: ArgumentResult { Tokens.Count: 0, Parent: CommandResult } argument }, ..]) =>
                $"\"{name}\" needs {argument.Argument.Name}, as in \"{((OcpCommand)command).Examples[0]}\".",
            (_, [ParseError error, ..]) => error.Message + help,
            _ => null,
        };
    }

    private static string OptionThatTook(ParseResult parsed, string word) => parsed.CommandResult.Children
        .OfType<OptionResult>().FirstOrDefault(option => option.Tokens.Any(token => token.Value == word))?.Option.Name
        ?? $"The option before {word}";

    /// <summary>Word processors turn two hyphens into a dash.</summary>
    private static bool LooksLikeFlag(string word) =>
        word is ['-' or '–' or '—', ..] && word.TrimStart('-', '–', '—') is [char first, ..] && char.IsLetter(first);
}
