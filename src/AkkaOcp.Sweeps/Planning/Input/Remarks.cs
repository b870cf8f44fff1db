namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>What a reader has to tell the user about a value that it accepts.</summary>
internal sealed class Remarks
{
    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];
}
