namespace AkkaOcp.Sweeps.Planning.Input;

/// <summary>What a user wrote: the flags, and the top and the series of the sweep file, if there is one.</summary>
internal sealed record SweepInput(SettingValues Flags, SettingValues Top, IReadOnlyList<SettingValues> Series)
{
    public SweepInput(SettingValues flags)
        : this(flags, new SettingValues(flags.Place), [])
    {
    }

    /// <summary>The values that hold for the sweep as a whole.</summary>
    public SettingValues Whole => Flags.Over(Top);
}
