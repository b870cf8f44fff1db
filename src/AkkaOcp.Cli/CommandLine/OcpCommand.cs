using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using AkkaOcp.Cli.Display;
using AkkaOcp.Files.Results;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Cli.CommandLine;

/// <summary>A command of <c>ocp</c>. Its flags are <see cref="Setting"/>s, so all commands read values alike.</summary>
internal abstract class OcpCommand : Command
{
    private readonly List<(Setting Setting, Option Option)> _flags = [];
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON document, and nothing else." };

    protected OcpCommand(string name, string description, IEnumerable<Setting> settings, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        foreach (Setting setting in settings)
        {
            Option option = setting.IsSwitch
                ? new Option<bool>(setting.Flag)
                : new Option<string[]>(setting.Flag) { Arity = ArgumentArity.OneOrMore };
            option.Description = setting.Help;
            option.HelpName = setting.IsSwitch ? null : setting.Placeholder;
            _flags.Add((setting, option));
            Options.Add(option);
        }

        Options.Add(_json);
        SetAction(async (parsed, _) => (int)await ExecuteAsync(parsed, ReadFlags(parsed)));
    }

    public IReadOnlyList<string> Examples { get; }

    protected static Setting<bool> Csv { get; } = Setting.One("csv", "", "Print the table as CSV.", Values.Switch);

    /// <summary>Does the work. Bad input is thrown as an <see cref="Sweeps.InputException"/>.</summary>
    protected abstract Task<ExitCode> ExecuteAsync(ParseResult parsed, SettingValues flags);

    /// <summary>Prints what reading these values had to say. That of the flags is printed before any command.</summary>
    protected static void Tell(params IEnumerable<SettingValues> places)
    {
        foreach (SettingValues values in places)
        {
            foreach (string warning in values.Warnings)
                Terminal.Warn(warning);
            foreach (string note in values.Notes)
                Terminal.Note(note);
        }
    }

    protected Argument<string> AddArgument(string name, string description, bool optional = false)
    {
        var argument = new Argument<string>(name)
        {
            Description = description,
            Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        Arguments.Add(argument);
        return argument;
    }

    /// <summary>Prints the document under <c>--json</c>, and otherwise the view for people.</summary>
    protected void Print<T>(ParseResult parsed, T document, Action view)
    {
        if (parsed.GetValue(_json))
            Terminal.Output.WriteLine(ResultsJson.Write(document).TrimEnd());
        else
            view();
    }

    /// <summary>The same for a command with <c>--csv</c>, which prints the document's rows.</summary>
    protected void Print(ParseResult parsed, SettingValues flags, JsonObject document, Action view)
    {
        if (flags.Get(Csv) && parsed.GetValue(_json))
            throw new InputException("Give either --csv or --json.");
        Print(parsed, document, !flags.Get(Csv) ? view : () =>
            CsvTable.Write(Terminal.Output, [.. JsonSerializer.SerializeToElement(document["rows"]).EnumerateArray()]));
    }

    /// <summary>The fields of several records, as one object.</summary>
    protected static JsonObject Joined(params object[] parts)
    {
        JsonObject all = [];
        foreach (var (name, value) in parts.SelectMany(
            part => JsonSerializer.SerializeToNode(part, ResultsJson.Options)!.AsObject()))
            all[name] = value?.DeepClone();
        return all;
    }

    private SettingValues ReadFlags(ParseResult parsed)
    {
        var values = new SettingValues("the command");
        foreach (var (setting, option) in _flags.Where(flag => parsed.GetResult(flag.Option) is { Implicit: false }))
        {
            string[] items = option is Option<bool> toggle
                ? [parsed.GetValue(toggle).ToString()]
                : parsed.GetValue((Option<string[]>)option)!;
            values.Add(setting, items, setting.Flag);
        }

        Tell(values);
        return values;
    }
}
