namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>Where the atoms of a structure file get their charges.</summary>
/// <param name="Text">As typed. Equal texts are the same choice.</param>
internal sealed record ChargeChoice(string Text)
{
    /// <summary>The file's own column of charges.</summary>
    public static ChargeChoice File { get; } = new("file");

    /// <summary>The charge of each type or element, or null for <see cref="File"/>.</summary>
    public IReadOnlyDictionary<string, double>? ByLabel => this == File ? null : ChargeSpecs.Labelled(Text);
}
