using System.Globalization;
using AkkaOcp.Files.Text;
using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning.Input;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace AkkaOcp.Files.SweepFiles;

/// <summary>Reads a TOML sweep file. It walks the syntax tree, so that every refusal can name its line.</summary>
internal sealed class SweepFile
{
    public const int MaxMegabytes = 1;
    public const int MaxNesting = 16;
    private const string SeriesKey = "series";

    private readonly string _path;
    private readonly string[] _lines;
    private readonly List<SettingValues> _series = [];

    private SweepFile(string path, string text) => (_path, _lines) = (path, text.Split('\n'));

    public static SweepInput Read(string path, SettingValues flags) =>
        Parse(TextFile.ReadAll(path, MaxMegabytes), path, flags);

    public static SweepInput Parse(string text, string path, SettingValues flags)
    {
        var file = new SweepFile(path, text);
        DocumentSyntax document = file.Syntax(text);
        var top = new SettingValues(path);
        foreach (KeyValueSyntax entry in document.KeyValues)
        {
            if (KeyOf(entry.Key!) == SeriesKey)
                file.AddInlineSeries(entry);
            else
                file.Add(top, entry, Settings.All);
        }

        foreach (TableSyntaxBase table in document.Tables)
        {
            if (KeyOf(table.Name!) != SeriesKey)
            {
                throw new InputException(
                    $"{file.At(table.Name!)}: Unknown table {Values.Quote(KeyOf(table.Name!))}. " +
                    "The only table of a sweep file is [[series]].");
            }

            file.AddSeries(table.Name!, table.Items);
        }

        return new(flags, top, file._series);
    }

    /// <summary>Letter case does not matter, and a key may be spelt with hyphens, as its flag is.</summary>
    private static string KeyOf(KeySyntax key) => NameOf(key).ToLowerInvariant().Replace('-', '_');

    private static string NameOf(KeySyntax key) => string.Join(
        '.',
        key.DotKeys.Select(part => part.Key).Prepend(key.Key).Select(part =>
            part is StringValueSyntax quoted ? quoted.Value : (part as BareKeySyntax)?.Key?.Text))
        .Trim();

    private DocumentSyntax Syntax(string text)
    {
        // Word processors and web pages put in no-break spaces and Unicode minus signs, which TOML does not know.
        string plain = text.Replace('\u00A0', ' ').Replace('−', '-');
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(plain, new TomlSerializerOptions { MaxDepth = MaxNesting }, _path);
        }
        catch (TomlException e)
        {
            throw SyntaxError(e.Line ?? 1, e.Diagnostics.FirstOrDefault()?.Message ?? e.Message);
        }

        // The list is not in the order of the file, and later errors may only follow from the first.
        DiagnosticMessage? first = document.Diagnostics
            .Where(message => message.Kind == DiagnosticMessageKind.Error).MinBy(message => message.Span.Start.Offset);
        return first is null ? document : throw SyntaxError(first.Span.Start.Line + 1, first.Message);
    }

    private InputException SyntaxError(int line, string message)
    {
        line = Math.Clamp(line, 1, _lines.Length);
        string text = _lines[line - 1].Trim();
        string value = text.Split('#')[0].Split('=', 2)[^1].Trim();
        string hint = value switch
        {
            _ when !text.Contains('=') => "",
            [>= '0' and <= '9' or '[', ..] when value.Contains(',') =>
                " Write a list as [100, 1000], and numbers with a decimal point and no thousands mark.",
            [not ('"' or '\'' or '[' or '{'), ..] when value.Any(char.IsLetter) =>
                $" Text needs straight quotes, as in {Values.Quote(value.Trim('“', '”', '„', '‘', '’'))}.",
            ['"', ..] when value.Contains('\\') => " Put a path with backslashes in single quotes.",
            _ => "",
        };
        string cause = message.Length > 200 ? message[..200] + "…" : message.TrimEnd('.') + ".";
        return new($"{_path}, line {line}: {Values.Quote(text)} is not valid TOML. {cause}{hint}");
    }

    private void AddInlineSeries(KeyValueSyntax entry)
    {
        if (entry.Value is not ArraySyntax array || array.Items.Any(item => item.Value is not InlineTableSyntax))
            throw new InputException($"{At(entry)}: Begin each series with a line [[series]].");
        foreach (InlineTableSyntax table in array.Items.Select(item => (InlineTableSyntax)item.Value!))
            AddSeries(table, table.Items.Select(item => item.KeyValue!));
    }

    private void AddSeries(SyntaxNode start, IEnumerable<KeyValueSyntax> entries)
    {
        var series = new SettingValues($"the series at {At(start)}");
        foreach (KeyValueSyntax entry in entries)
            Add(series, entry, Settings.OfSeries);
        _series.Add(series);
    }

    private void Add(SettingValues values, KeyValueSyntax entry, IReadOnlyList<Setting> allowed)
    {
        string key = KeyOf(entry.Key!);
        Setting setting = Settings.All.FirstOrDefault(known => known.Key == key) ?? throw new InputException(
            $"{At(entry)}: Unknown key {Values.Quote(key)}." +
            (Spelling.Hint(key, Settings.All.Select(known => known.Key))
                ?? $" The keys are {string.Join(", ", allowed.Select(known => known.Key))}."));
        if (!allowed.Contains(setting))
            throw new InputException($"{At(entry)}: {key} holds for the whole sweep. Move it above all [[series]].");

        string origin = $"{At(entry)}, {key}";
        string Item(ValueSyntax? value) =>
            value is InlineTableSyntax table && (setting == Settings.Mixture || setting == Settings.MassFractions
                || setting == Settings.Charges)
                ? PairsOf(table, origin)
                : TextOf(value, origin);
        string[] items = entry.Value is ArraySyntax array
            ? [.. array.Items.Select(item => Item(item.Value))]
            : [Item(entry.Value)];
        if (setting.IsList && items is ["0", [>= '0' and <= '9', ..], ..])
            items = [string.Join(',', items)]; // [0,5] is refused for its comma, as --gamma 0,5 is.
        values.Add(setting, items, origin);
    }

    /// <summary>{ C = 1, O = 1 } as C:1,O:1.</summary>
    private static string PairsOf(InlineTableSyntax table, string origin) => string.Join(
        ',', table.Items.Select(item => $"{NameOf(item.KeyValue!.Key!)}:{TextOf(item.KeyValue.Value, origin)}"));

    /// <summary>A value as it was typed, so that a key is read by the same rules as its flag.</summary>
    private static string TextOf(ValueSyntax? value, string origin) => value switch
    {
        StringValueSyntax text => text.Value ?? "",
        IntegerValueSyntax { Token.Text: ['0', 'x' or 'o' or 'b', ..] } coded =>
            coded.Value.ToString(CultureInfo.InvariantCulture),
        IntegerValueSyntax whole => whole.Token!.Text!,
        FloatValueSyntax real => real.Token!.Text!,
        BooleanValueSyntax flag => flag.Value ? "true" : "false",
        DateTimeValueSyntax time => time.Token!.Text!,
        _ => throw new InputException($"{origin}: Give a number, a text, or a flat list of them."),
    };

    private string At(SyntaxNode node) => $"{_path}, line {node.Span.Start.Line + 1}";
}
