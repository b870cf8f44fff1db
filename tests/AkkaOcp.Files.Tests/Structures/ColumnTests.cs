using System.Globalization;
using AkkaOcp.Files.Structures;
using AkkaOcp.Physics;
using static AkkaOcp.Files.Tests.Structures.StructureSamples;

namespace AkkaOcp.Files.Tests.Structures;

/// <summary>
/// Which columns are the positions. In a row's pattern {i} is the ion's number, {q} a charge, {v} a velocity, and
/// {r} the position, which is {x} {y} {z}.
/// </summary>
public class ColumnTests
{
    private const string Lattice = "Lattice=\"8 0 0 0 8 0 0 0 8\"";

    private static readonly double[][] Places =
    [
        [2.75, 3.25, 5.5], [2.875, 7.125, 3.5], [1.125, 3.0625, 7.75], [6.75, 0.5, 1.875], [0.5, 4.875, 4.125],
        [0.25, 5.875, 5.75], [7.875, 3.625, 0.875], [0.125, 1.25, 0.375],
    ];

    [Theory]
    [InlineData("H {r} {q}")]
    [InlineData("H {r} 1")]
    [InlineData("H {r} {i}")]
    [InlineData("H {r} {v} {v} {v}")]
    [InlineData("H {r} # ion {i}")]
    [InlineData("H {i} {r}")]
    [InlineData("H {i} {r} {v} {v} {v}")]
    [InlineData("{i} H {r}")]
    [InlineData("{i} {r}")]
    [InlineData("H#{i} {r}")]
    [InlineData("H \"ion #{i}\" {r}")]
    [InlineData("{r} 1.0")]
    public void Plain_XYZ_rows_that_leave_no_doubt_are_read(string row) => AssertIons(Read(XyzOf(row)));

    [Theory]
    [InlineData("H 1 {r}", "3,4,5")]
    [InlineData("H 1.008 {r}", "species,mass,x,y,z")]
    [InlineData("H {q} {r}", "_,q,x,y,z")]
    [InlineData("H {i} 2 {r}", "species,id,_,X,Y,Z")]
    [InlineData("{i} 1 {r}", "id,type,x,y,z")]
    [InlineData("{r} {v} {v} {v}", "x,y,z")]
    public void Doubtful_ones_are_refused_until_the_columns_are_named(string row, string columns)
    {
        AssertRefused(() => Read(XyzOf(row)), "line 3", "--columns");
        AssertIons(ReadWith(XyzOf(row), columns: columns));
    }

    [Theory]
    [InlineData("species:S:1:label:S:1:pos:R:3", "H \"ion#{i}\" {r}")]
    [InlineData("species:S:1:label:S:1:pos:R:3", "H #{i} {r} # a remark")]
    [InlineData("species:S:1:label:S:1:pos:R:3", "H {i}#a {r}")]
    [InlineData("label:S:1:pos:R:3", "#{i} {r}")]
    [InlineData("species:S:1:pos:R:3:note:S:1", "H {r} \"a b # c\"")]
    [InlineData("pos:R:3:positions:R:3", "{r} 0 0 0")]
    [InlineData("pos:R:3 unit-lattice=\"3 0 0 0 3 0 0 0 3\" old.properties=v:R:3 \"my lattice\"=\"1 1 1\"", "{r}")]
    public void Extended_XYZ_is_read_by_its_own_keys(string properties, string row) =>
        Assert.Empty(AssertIons(Read(XyzOf(row, $"{Lattice} Properties={properties}"))).Warnings);

    [Fact]
    public void Two_boxes_are_refused() =>
        AssertRefused(() => Read(XyzOf("H {r}", $"{Lattice} unit lattice=\"3 3 3\"")), "Lattice is given twice");

    [Fact]
    public void Ids_order_the_ions_and_are_written_with_the_forces()
    {
        string[] lines = XyzOf("{i}0 H {r}", $"{Lattice} Properties=id:I:1:species:S:1:pos:R:3").Split('\n');
        Array.Reverse(lines, 2, 8);
        LoadedStructure read = AssertIons(Read(string.Join('\n', lines)));
        Assert.Equal([10, 20, 30, 40, 50, 60, 70, 80], read.Ids);

        using var written = new StringWriter();
        StructureWriter.WriteXyz(written, read.Ions, "", new Force[8], read.Ids);
        Assert.Equal(read.Ids, Read(written.ToString()).Ids);
    }

    [Fact]
    public void Ids_that_repeat_in_XYZ_give_way_to_the_rows() => Assert.Contains(
        "numbered by their rows",
        Assert.Single(AssertIons(Read(XyzOf("7 {r}", $"{Lattice} Properties=id:I:1:pos:R:3"))).Warnings));

    [Theory]
    [InlineData("H {r}")]
    [InlineData("{r}")]
    [InlineData("{i} H {r} 1")]
    public void The_comment_line_may_be_missing_and_the_count_have_a_word(string row)
    {
        string frame = "8 ions\n" + Rows(row);
        Assert.Contains(
            AssertIons(Read(frame + frame, box: 8)).Warnings, warning => warning.Contains("comment line is missing"));
    }

    [Theory]
    [InlineData("box 8 8 7", "H {r}")]
    [InlineData("8.0 8.0 8.0", "{r}")]
    public void A_comment_is_not_taken_for_a_missing_atom(string comment, string row)
    {
        AssertIons(Read(XyzOf(row, comment), box: 8));
        AssertRefused(() => Read("9" + XyzOf(row, comment)[1..], box: 8), "8 of the 9 atoms");
    }

    [Theory]
    [InlineData("tdpd", "{i} 1 {r} 0.25 0.75")]
    [InlineData("spin", "{i} 1 {r} 0 0 1 2")]
    [InlineData("spin/kk", "{i} 1 {r} 0.0 0.0 1.0 2.2 0 0 0")]
    [InlineData("hybrid sphere dipole", "{i} 1 {r} 1.0 1.0 1 0 0 1")]
    [InlineData("full/omp", "{i} 1 1 1.0 {r}")]
    [InlineData("bpm/sphere", "{i} 1 1 1.0 1.0 {r}")]
    [InlineData("rheo/thermal", "{i} 1 0 1.0 2.0 {r}")]
    [InlineData("ellipsoid", "{i} 1 0 1.0 {r} 0 0 0")]
    [InlineData("template", "{i} 1 1 1 1 {r}")]
    [InlineData("smd", "{i} 1 1 1.0 1.0 0.5 0.5 0.1 0.2 0.3 {r}")]
    [InlineData("wavepacket", "{i} 1 1.0 0 1.0 0 1.0 0.0 {r}")]
    [InlineData("dielectric", "{i} 1 1 1.0 {r} 0 0 1 1.0 1.0 1.0 1.0 0.0")]
    public void A_style_is_taken_from_the_file_or_the_flag(string style, string row)
    {
        Assert.Empty(AssertIons(Read(DataOf($"# {style}", row))).Warnings);
        AssertIons(ReadWith(DataOf("", row), style));
        AssertIons(ReadWith(DataOf("# other", row), style));
    }

    [Theory]
    [InlineData("", "{i} 1 {r}")]
    [InlineData("", "{i} 1 {r} 0 -1 1")]
    [InlineData("", "{i} 1 {q} {r}")]
    [InlineData("", "{i} {i} 1 {r}")]
    [InlineData("# from my script", "{i} {i} 1 {q} {r} 0 0 0")]
    [InlineData("# id type x y z c", "{i} 1 {r} 0.5")]
    [InlineData("# atom_style tdpd", "{i} 1 {r} 0.5")]
    public void Rows_without_a_style_are_read_where_they_leave_no_doubt(string hint, string row) =>
        AssertIons(Read(DataOf(hint, row)));

    [Theory]
    [InlineData("", "{i} 1 {r} 0.5")]
    [InlineData("", "{i} 1 {r} {v}")]
    [InlineData("", "{i} 1 {r} {x}")]
    [InlineData("", "{i} 1 {r} 0.25 0.75")]
    [InlineData("", "{i} 1 {r} 0 0 1 2")]
    [InlineData("", "{i} 1 {r} 0.0 0.0 1.0 2.2")]
    [InlineData("# novel", "{i} 1 {r} 0.5")]
    [InlineData("# full", "{i} 1 {r} 0.5")]
    public void Others_are_refused_until_a_flag_settles_them(string hint, string row)
    {
        AssertRefused(() => Read(DataOf(hint, row)), "--atom-style");
        AssertIons(ReadWith(DataOf(hint, row), "hybrid"));
        AssertIons(ReadWith(DataOf(hint, row), columns: "3,4,5"));
    }

    [Theory]
    [InlineData("ful", null, "Did you mean full?")]
    [InlineData("full", "3,4,5", "one of the two")]
    [InlineData(null, "x,y", "x, y and z")]
    [InlineData(null, "x,x,y,z", "once each")]
    [InlineData(null, "0,1,2", "count from 1")]
    [InlineData(null, "5,6,9", "needs 9 columns")]
    public void A_flag_that_cannot_hold_is_refused(string? style, string? columns, string cause) =>
        AssertRefused(() => ReadWith(Data.Replace(" -1 1 0", ""), style, columns), cause);

    private static string Rows(string pattern) => string.Concat(Places.Select((at, ion) => string.Format(
        CultureInfo.InvariantCulture,
        pattern.Replace("{r}", "{x} {y} {z}").Replace("{x}", "{0}").Replace("{y}", "{1}").Replace("{z}", "{2}")
            .Replace("{i}", "{3}").Replace("{q}", "{4}").Replace("{v}", "{5}") + "\n",
        at[0], at[1], at[2], ion + 1, ion % 3 == 0 ? -0.82 : 0.41, 0.11 * ion)));

    private static string XyzOf(string row, string comment = Lattice) => $"8\n{comment}\n{Rows(row)}";

    private static string DataOf(string hint, string row) =>
        $"8 ions\n\n8 atoms\n0 8 xlo xhi\n0 8 ylo yhi\n0 8 zlo zhi\n\nAtoms {hint}\n\n{Rows(row)}";

    private static LoadedStructure AssertIons(LoadedStructure read)
    {
        Assert.Equal(
            Places.Select(at => Position.FromFractions(at[0] / 8, at[1] / 8, at[2] / 8)), Positions(read.Ions));
        return read;
    }
}
