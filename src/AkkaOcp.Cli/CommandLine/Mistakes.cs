using System.CommandLine;
using System.CommandLine.Parsing;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Cli.CommandLine;

/// <summary>Says what is wrong with a command line, in terms of what was probably meant.</summary>
internal static class Mistakes
{
    public static string? In(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string name = command is RootCommand ? "ocp" : $"ocp {command.Name}";
        string help = $" See \"{name} --help\".";
        if (parsed.Tokens is [{ Type: not TokenType.Command, Value: ['-', ..] } first, _, ..])
            return $"The command comes first, and {Values.Quote(first.Value)} after it.{help}";

        // The parser takes an unknown flag for a file name or a value. After "--" that is what it is.
        Token? stray = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Take(command is RootCommand ? 1 : int.MaxValue)
            .FirstOrDefault(token => token.Type == TokenType.Argument && IsStray(token.Value, Taker(parsed, token)));

        return (stray, parsed.UnmatchedTokens, parsed.Errors) switch
        {
            ({ Value: "" }, _, _) =>
                $"{Taker(parsed, stray)?.Name ?? "An argument"} is empty. Is a variable of the shell not set?",
            (not null, _, _) when Taker(parsed, stray) is { } option => $"{option.Name} needs a value.{help}",
            (not null, _, _) when stray.Value.Split('=')[0] is var flag =>
                $"\"{name}\" has no option {Values.Quote(flag)}.{HintFor(flag, parsed) ?? help}",
            (_, [string word, ..], _) when command is RootCommand => $"There is no command {Values.Quote(word)}." +
                (File.Exists(word)
                    ? $" Did you mean \"ocp run {word}\"?"
                    : Spelling.Hint(word, command.Subcommands.Select(known => known.Name)) ?? help),
            (_, [string word, ..], _) =>
                $"\"{name}\" does not expect {Values.Quote(word)}. Write lists without spaces, as 100,1000, and put " +
                "quotes around a text with spaces.",
            (_, _, [{ SymbolResult: OptionResult { Tokens.Count: 0 } option }, ..]) =>
                $"{option.Option.Name} needs a value.{help}",
            (_, _, [{ SymbolResult: ArgumentResult { Tokens.Count: 0, Parent: CommandResult } argument }, ..]) =>
                $"\"{name}\" needs {argument.Argument.Name}, as in \"{((OcpCommand)command).Examples[0]}\".",
            (_, _, [ParseError error, ..]) => error.Message + help,
            _ => null,
        };
    }

    /// <summary>The option that took the token for its value, if any did.</summary>
    private static Option? Taker(ParseResult parsed, Token token) => parsed.CommandResult.Children
        .OfType<OptionResult>().FirstOrDefault(option => option.Tokens.Contains(token))?.Option;

    /// <summary>An empty word or a flag. Word processors turn two hyphens into a dash.</summary>
    private static bool IsStray(string word, Option? taker) => word.Length == 0
        || ((taker is null ? word is ['-' or '–' or '—', ..] : word is ['-', '-', ..])
            && word.TrimStart('-', '–', '—') is [char first, ..] && char.IsLetter(first));

    private static string? HintFor(string flag, ParseResult parsed)
    {
        Command? owner = parsed.RootCommandResult.Command.Subcommands
            .FirstOrDefault(command => command.Options.Any(option => option.Name == flag));
        return owner is null
            ? Spelling.Hint(flag, [.. parsed.CommandResult.Command.Options.Select(option => option.Name), "--help"])
            : $" It is an option of \"ocp {owner.Name}\".";
    }
}
