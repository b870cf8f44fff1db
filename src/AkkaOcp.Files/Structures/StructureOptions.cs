using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Files.Structures;

/// <summary>What the user says about a structure file.</summary>
internal sealed record StructureOptions
{
    /// <summary>From 0, or from the end if negative. By default the last.</summary>
    public int? Frame { get; init; }

    /// <summary>The side of the cube in the file's units, for a file that gives none.</summary>
    public double? Box { get; init; }

    /// <summary>The atom style of a LAMMPS data file. It overrides the one that the file names.</summary>
    public string? AtomStyle { get; init; }

    /// <summary>What the rows hold. It overrides what the file says.</summary>
    public ColumnList? Columns { get; init; }

    /// <summary>Where the atoms get their charges. Without it all are equal.</summary>
    public ChargeChoice? Charges { get; init; }

    public static StructureOptions From(SettingValues values) => new()
    {
        Frame = values.Get(Settings.Frame),
        Box = values.Get(Settings.Box),
        AtomStyle = values.Get(Settings.AtomStyle),
        Columns = values.Get(Settings.Columns),
        Charges = values.Get(Settings.Charges),
    };
}
