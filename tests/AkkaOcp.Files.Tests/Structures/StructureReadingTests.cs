using System.Text;
using AkkaOcp.Files.Structures;
using AkkaOcp.Files.Text;
using AkkaOcp.Physics;
using static AkkaOcp.Files.Tests.Structures.StructureSamples;

namespace AkkaOcp.Files.Tests.Structures;

public class StructureReadingTests
{
    [Theory]
    [InlineData("xyz")]
    [InlineData("xyz", "\"8 0 0 0 8 0 0 0 8\"", "[[8, 0, 0], [0, 8, 0], [0, 0, 8]]")]
    [InlineData("xyz", "=\"8 0 0 0 8 0 0 0 8\"", " = '8.0D0 8 8'", "-2.0", "−0.2D+01")]
    [InlineData("xyz", "species:S:1:pos", "mass:R:1:v:R:2:species:S:1:pos", "C ", "12 0 0 C ")]
    [InlineData("xyz", " Properties=species:S:1:pos:R:3", "", "C ", "")]
    [InlineData("xyz", " Properties=species:S:1:pos:R:3", "", "C ", "6 ")]
    [InlineData(
        "xyz", "8 0 0 0 8 0", "0 8 0 -8 0 0", "1.0 2.0", "-2 1", "4.5 0.5", "-0.5 4.5", "-2.0 13.0", "-13 -2")]
    [InlineData("data")]
    [InlineData("data", "three ions\n\n", "")]
    [InlineData("data", "three ions", "# 7 atoms")]
    [InlineData("data", " # charge", "")]
    [InlineData("data", "charge", "full", " 1 6.0", " 9 C 6.0")]
    [InlineData("data", "charge", "atomic/kk", " 6.0", "")]
    [InlineData("data", " # charge", "", " 6.0", "", " -1 1 0\n", "\n", " 0 0 0\n", "\n")]
    [InlineData("data", "zhi", "zhi\n0 0 0 xy xz yz # upright")]
    [InlineData(
        "data", "-4 4 xlo xhi", "8 0 0 avec", "0 8 ylo yhi", "0 8 0 bvec",
        "2 10 zlo zhi", "0 0 8 cvec\n-4 0 2 abc origin")]
    [InlineData("dump")]
    [InlineData("dump", "ITEM: TIMESTEP", "ITEM: UNITS\nlj\nITEM: TIME\n0.5\nITEM: TIMESTEP")]
    [InlineData("dump", "x y z", "xu yu zu", "2 5 2.25", "-6 13 2.25")]
    [InlineData(
        "dump", "x y z", "zs ys xs", "0.5 0.5 9", ".875 .0625 .5625", "2 5 2.25", ".03125 .625 .75",
        "-3 2 5", ".375 .25 .125")]
    [InlineData("dump", "x y z", "x y zu", "2 5 2.25", "2 5 10.25")]
    [InlineData("dump", "x y z", "xsu yu z", "1 0.5 0.5", "1 1.5625 8.5", "1 2 5", "1 .75 5", "1 -3", "1 .125")]
    [InlineData("dump", "BOUNDS", "BOUNDS xy xz yz", "e+00\n", " 0\n", "e+01\n", "e1 0\n")]
    public void Every_form_gives_the_same_ions(string format, params string[] replacements)
    {
        LoadedStructure read = Read(Sample(format, replacements));
        Assert.Equal(Ions, Positions(read.Ions));
        Assert.Equal([1, 2, 3], read.Ids);
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData("xyz")]
    [InlineData("data")]
    [InlineData("dump")]
    public void Encodings_line_ends_case_and_spaces_change_nothing(string format)
    {
        string text = Sample(format);
        string[] spellings =
        [
            text.ReplaceLineEndings("\r\n"), text.ReplaceLineEndings("\r"), text.ToUpperInvariant(),
            text.ToLowerInvariant(), text.Replace(" ", " \t"), text.Replace("\n", "  \n "), $"\n{text}\n \n\u001A",
        ];
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            Assert.All(spellings, spelling =>
            {
                var bytes = new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(spelling)]);
                Assert.Equal(Ions, Positions(StructureFile.Read(TextFile.Decode(bytes, "ions"), "ions").Ions));
            });
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("# lattice=bcc")]
    [InlineData("3")]
    [InlineData("Lattice=\"0 0 0 0 0 0 0 0 0\"")]
    public void Plain_XYZ_takes_its_box_from_the_caller(string comment) =>
        Assert.Equal(Ions, Positions(Read(Sample("xyz", Xyz.Split('\n')[1], comment), box: 8).Ions));

    [Fact]
    public void The_name_tells_a_data_file_whose_title_is_a_number() =>
        Assert.Equal(Ions, Positions(Read(Sample("data", "three ions", "2022"), name: "a.data").Ions));

    [Theory]
    [InlineData("xyz", "7.0")]
    [InlineData("dump", " 9")]
    public void Frames_count_from_either_end(string format, string coordinate)
    {
        string other = Sample(format, coordinate, " 3.3"), text = other + Sample(format) + "\n" + other;
        Assert.Equal(Ions, Positions(Read(text, frame: 1).Ions));
        Assert.Equal(Ions, Positions(Read(text, frame: -2).Ions));
        Assert.Equal(Ions, Positions(Read(text[..^20], frame: 1).Ions));
        Assert.Equal(2, Read(text).Frame);
        Assert.NotEqual(Ions, Positions(Read(text).Ions));
    }

    [Theory]
    [InlineData("several species.", "xyz", "C 4.5", "O 4.5")]
    [InlineData("unequal charges", "xyz", "R:3", "R:3:charge:R:1", "3.0\n", "3 1\n", "7.0", "7 1", "0.25", "0.25 -1")]
    [InlineData("unequal charges", "data", "2 1 6.0", "2 1 8.0")]
    [InlineData("several species", "dump", "3 1 2", "3 2 2")]
    [InlineData("not periodic", "xyz", "T T T", "T T F")]
    [InlineData("not periodic", "dump", "pp pp pp", "pp fs pp")]
    [InlineData("Line 5 has no line end", "xyz", "0.25\n", "0.25")]
    [InlineData("Columns 2 to 4", "xyz", " Properties=species:S:1:pos:R:3", "", "C ", "6 ", "3.0\n", "3.0 1\n")]
    public void What_is_ignored_or_doubtful_is_warned_about(string warning, string format, params string[] replacements)
    {
        LoadedStructure read = Read(Sample(format, replacements));
        Assert.Equal(Ions, Positions(read.Ions));
        Assert.Contains(warning, Assert.Single(read.Warnings), StringComparison.Ordinal);
    }

    // The largest file is longer than the reader's buffer.
    [Theory]
    [InlineData(2)]
    [InlineData(240)]
    [InlineData(5000)]
    public void What_is_written_reads_back_to_the_bit(int n)
    {
        var random = new Random(n);
        var ions = new Configuration(n) { [0] = new(uint.MaxValue, 0, 1) };
        for (int ion = 1; ion < n; ion++)
            ions[ion] = Position.FromFractions(random.NextDouble(), random.NextDouble(), random.NextDouble());
        using StringWriter xyz = new() { NewLine = "\r\n" }, data = new();
        StructureWriter.WriteXyz(xyz, ions, "gamma=1", new Force[n]);
        StructureWriter.WriteLammpsData(data, ions, "gamma=1");
        Assert.All([xyz, data], text => Assert.Equal(ions.Checksum(), Read(text.ToString()).Ions.Checksum()));
    }
}
