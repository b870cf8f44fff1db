using AkkaOcp.Files.Structures;
using AkkaOcp.Physics;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Files.Tests.Structures;

/// <summary>The same three ions in each format.</summary>
internal static class StructureSamples
{
    public const string Xyz = """
        3
        note="not Lattice=1" Lattice="8 0 0 0 8 0 0 0 8" Properties=species:S:1:pos:R:3 pbc="T T T"
        C 1.0 2.0 3.0
        C 4.5 0.5 7.0
        C -2.0 13.0 0.25

        """;

    public const string Data = """
        three ions

        3 atoms
        1 atom types

        -4 4 xlo xhi
        0 8 ylo yhi
        2 10 zlo zhi

        Masses

        1 12.011

        Atoms # charge

        3 1 6.0 2.0 5.0 2.25 -1 1 0
        1 1 6.0 -3.0 2.0 5.0 0 0 0
        2 1 6.0 0.5 0.5 9.0 0 0 0

        Velocities

        1 0.1 0 0
        2 0 0.1 0
        3 0 0 0.1

        """;

    public const string Dump = """
        ITEM: TIMESTEP
        100
        ITEM: NUMBER OF ATOMS
        3
        ITEM: BOX BOUNDS pp pp pp
        -4.0e+00 4.0e+00
        0.0e+00 8.0e+00
        2.0e+00 1.0e+01
        ITEM: ATOMS id type x y z
        2 1 0.5 0.5 9
        3 1 2 5 2.25
        1 1 -3 2 5

        """;

    public static readonly Position[] Ions =
    [
        Position.FromFractions(0.125, 0.25, 0.375),
        Position.FromFractions(0.5625, 0.0625, 0.875),
        Position.FromFractions(0.75, 0.625, 0.03125),
    ];

    /// <summary>A sample with parts replaced, each of which must occur in it.</summary>
    public static string Sample(string format, params string[] replacements)
    {
        string text = format switch { "xyz" => Xyz, "data" => Data, _ => Dump };
        foreach (string[] pair in replacements.Chunk(2))
        {
            Assert.Contains(pair[0], text, StringComparison.Ordinal);
            text = text.Replace(pair[0], pair[1], StringComparison.Ordinal);
        }

        return text;
    }

    public static LoadedStructure Read(string text, int? frame = null, double? box = null, string name = "ions") =>
        StructureFile.Read(new StringReader(text), name, new() { Frame = frame, Box = box });

    public static LoadedStructure ReadWith(string text, string? style = null, string? columns = null) =>
        StructureFile.Read(
            new StringReader(text), "ions",
            new() { AtomStyle = style, Columns = columns is null ? null : new(columns) });

    public static void AssertRefused(Func<LoadedStructure> read, params string[] named)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(named, text => Assert.Contains(text, message, StringComparison.Ordinal));
    }

    public static Position[] Positions(Configuration ions) => [.. Enumerable.Range(0, ions.Count).Select(i => ions[i])];
}
