namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>One setting: its flag, its key in a sweep file, its help, and how its value is read.</summary>
internal abstract record Setting(string Key, string Placeholder, string Help)
{
    public string Flag => "--" + Key.Replace('_', '-');

    public bool IsList { get; init; }

    /// <summary>A switch needs no value on the command line.</summary>
    public bool IsSwitch => Placeholder.Length == 0;

    /// <summary>Reads the typed items: one, unless this is a list.</summary>
    public abstract object? Read(IReadOnlyList<string> items, Remarks remarks);

    public static Setting<T> One<T>(string key, string placeholder, string help, Func<string, T> read) =>
        Remarking(key, placeholder, help, (text, _) => read(text));

    /// <summary>One value, whose reader may have something to tell the user.</summary>
    public static Setting<T> Remarking<T>(string key, string placeholder, string help, Func<string, Remarks, T> read) =>
        new(key, placeholder, help, (items, remarks) => items is [string only]
            ? read(only, remarks)
            : throw new InputException($"One value is needed, not {items.Count}."));

    /// <summary>Equal items count once, however each was spelt.</summary>
    public static Setting<T[]?> List<T>(string key, string placeholder, string help, Func<string, T> read) =>
        new(key, placeholder, help, items => items.Count > 0
            ? [.. items.SelectMany(list => ReadEach(list, read)).Distinct()]
            : throw new InputException("The list is empty."))
        { IsList = true };

    private static T[] ReadEach<T>(string list, Func<string, T> read)
    {
        string[] items = Values.Split(list);
        try
        {
            return [.. items.SelectMany(item => typeof(T) == typeof(double) || typeof(T) == typeof(int)
                ? NumberRange.Expand(item, read)
                : [read(item)])];
        }
        catch (InputException e) when (items.Length > 1)
        {
            throw new InputException($"{e.Message} {Values.Quote(list)} is read as a list, split at each comma.", e);
        }
    }
}

/// <summary>A setting of the type <typeparamref name="T"/>, whose default value means "not given".</summary>
internal sealed record Setting<T>(
    string Key, string Placeholder, string Help, Func<IReadOnlyList<string>, Remarks, T> Reader)
    : Setting(Key, Placeholder, Help)
{
    public Setting(string key, string placeholder, string help, Func<IReadOnlyList<string>, T> read)
        : this(key, placeholder, help, (items, _) => read(items))
    {
    }

    public override object? Read(IReadOnlyList<string> items, Remarks remarks) => Reader(items, remarks);
}
