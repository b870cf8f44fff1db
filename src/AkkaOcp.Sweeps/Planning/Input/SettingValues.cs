namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>The settings given in one place: on the command line, at the top of a sweep file, or in a series.</summary>
/// <param name="place">How a message names that place.</param>
internal sealed class SettingValues(string place)
{
    private readonly Dictionary<string, object?> _values = [];
    private readonly Remarks _remarks = new();

    public string Place => place;

    /// <summary>What reading the values of this place left out. Each begins with its origin.</summary>
    public IReadOnlyList<string> Notes => _remarks.Notes;

    /// <summary>Where a value of this place may not mean what was intended. Each begins with its origin.</summary>
    public IReadOnlyList<string> Warnings => _remarks.Warnings;

    public bool Has(Setting setting) => _values.ContainsKey(setting.Key);

    public T? Get<T>(Setting<T> setting) => _values.GetValueOrDefault(setting.Key) is T value ? value : default;

    /// <summary>Reads a typed value. A refusal begins with <paramref name="origin"/>.</summary>
    public void Add(Setting setting, IReadOnlyList<string> items, string origin)
    {
        if (Has(setting))
            throw new InputException($"{origin}: It is given twice. Keep one of the two.");
        try
        {
            var remarks = new Remarks();
            _values[setting.Key] = setting.Read(items, remarks);
            _remarks.Notes.AddRange(remarks.Notes.Distinct().Select(note => $"{origin}: {note}"));
            _remarks.Warnings.AddRange(remarks.Warnings.Distinct().Select(warning => $"{origin}: {warning}"));
        }
        catch (InputException e)
        {
            throw new InputException($"{origin}: {e.Message}", e);
        }
    }

    /// <summary>These values, and those of <paramref name="fallback"/> where none is given here.</summary>
    public SettingValues Over(SettingValues fallback)
    {
        var merged = new SettingValues(place);
        foreach ((string key, object? value) in fallback._values.Concat(_values))
            merged._values[key] = value;
        return merged;
    }
}
