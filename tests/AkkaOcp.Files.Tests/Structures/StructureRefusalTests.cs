using AkkaOcp.Files.Structures;
using AkkaOcp.Files.Tests.Text;
using AkkaOcp.Sweeps;
using static AkkaOcp.Files.Tests.Structures.StructureSamples;

namespace AkkaOcp.Files.Tests.Structures;

public class StructureRefusalTests
{
    [Theory]
    [InlineData(5, "same spot as that of line 3", "xyz", "-2.0 13.0 0.25", "1 2 3")]
    [InlineData(5, "same spot as that of line 3", "xyz", "-2.0 13.0 0.25", "8.9999999 -6.0000001 2.9999999")]
    [InlineData(18, "same spot as that of line 16", "data", "0.5 0.5 9.0", "2 5 10.25")]
    [InlineData(12, "same spot as that of line 10", "dump", "-3 2 5", "0.5 0.5 9")]
    [InlineData(5, "after 3 of the 4 atoms that line 1", "xyz", "3\nnote", "4\nnote")]
    [InlineData(5, "Line 1 announces 2 atoms", "xyz", "3\nnote", "2\nnote")]
    [InlineData(5, "after 3 of the 99999999 atoms", "xyz", "3\nnote", "99999999\nnote")]
    [InlineData(1, "from 2 to 1e8", "xyz", "3\nnote", "3000000000\nnote")]
    [InlineData(20, "after 3 of the 4 atoms that line 3", "data", "3 atoms", "4 atoms")]
    [InlineData(18, "Line 3 announces 2 atoms", "data", "3 atoms", "2 atoms")]
    [InlineData(12, "after 3 of the 4 atoms that line 4", "dump", "\n3\n", "\n4\n")]
    [InlineData(12, "Line 4 announces 2 atoms", "dump", "\n3\n", "\n2\n")]
    [InlineData(23, "Velocities has 2 rows", "data", "3 0 0 0.1\n", "")]
    [InlineData(1, "fewer than two ions", "xyz", "3\nnote", "1\nnote", "C 4.5 0.5 7.0\nC -2.0 13.0 0.25\n", "")]
    [InlineData(2, "not a cube: its edges are 8, 8, 8.001", "xyz", "0 0 8\"", "0 0 8.001\"")]
    [InlineData(2, "not at right angles", "xyz", "0 0 8\"", "0 4.8 6.4\"")]
    [InlineData(6, "not at right angles", "data", "zhi", "zhi\n1 0 0 xy xz yz")]
    [InlineData(5, "not a cube", "dump", "1.0e+01", "1.1e+01")]
    [InlineData(6, "three lines", "data", "0 8 ylo yhi", "")]
    [InlineData(2, "9 numbers", "xyz", "8 0 0 0 8 0 0 0 8", "8,5 0 0 0 8,5 0 0 0 8,5")]
    [InlineData(2, "no positions", "xyz", "pos:", "vel:")]
    [InlineData(9, "no positions", "dump", "x y z", "vx vy vz")]
    [InlineData(4, "decimal points", "xyz", "4.5", "4,5")]
    [InlineData(4, "\"nan\" is not a finite number", "xyz", "4.5", "nan")]
    [InlineData(4, "Check the units", "xyz", "4.5", "4.5e30")]
    [InlineData(4, "needs 4 columns", "xyz", "4.5", "4.5 1")]
    [InlineData(16, "Atom style full has 7 columns", "data", "charge", "full")]
    [InlineData(11, "The id 2 is also that of line 10", "dump", "3 1 2", "2 1 2")]
    [InlineData(3, "not a structure file", "data", "3 atoms", "gamma = 1")]
    public void A_bad_file_is_refused_with_its_line(int line, string cause, string format, params string[] replacements)
    {
        string text = Sample(format, replacements);
        Assert.All(
            [text, text.ReplaceLineEndings("\r\n")],
            spelling => AssertRefused(() => Read(spelling), $"ions, line {line}: ", cause));
    }

    // Only the digits of a last coordinate can go missing without a trace, and that is warned about.
    [Theory]
    [InlineData("xyz", "0.25\n")]
    [InlineData("dump", "5\n")]
    [InlineData("data", "0\n\nVelocities\n\n1 0.1 0 0\n2 0 0.1 0\n3 0 0 0.1\n")]
    public void A_file_cut_anywhere_is_never_misread_silently(string format, string tail)
    {
        string text = Sample(format);
        for (int length = 1; length <= text.Length - tail.Length; length++)
            AssertRefused(() => Read(text[..length]), "ions, line ");
        for (int length = text.Length - tail.Length + 1; length < text.Length; length++)
        {
            LoadedStructure? read = null;
            Exception? refusal = Record.Exception(() => read = Read(text[..length]));
            Assert.True(
                refusal is InputException || read!.Warnings.Count > 0 || Positions(read.Ions).SequenceEqual(Ions));
        }
    }

    [Fact]
    public void Frames_and_boxes_that_are_not_there_are_refused()
    {
        AssertRefused(() => Read(" \n"), "empty");
        AssertRefused(() => Read(Sample("xyz", "Lattice", "Cell")), "no box", "--box");
        AssertRefused(() => Read(Xyz, box: 9), "line 2", "side 8, not 9");
        AssertRefused(() => Read(Xyz + Xyz, frame: 2), "no frame 2", "last is frame 1");
        AssertRefused(() => Read(Xyz + Xyz, frame: -3), "no frame -3");
        AssertRefused(() => Read(Dump + Dump + Dump[..^12]), "line 35", "--frame 1");
        AssertRefused(() => Read("3\n" + new string('x', 2 * LineReader.LongestLine)), "line 2", "characters");
    }

    [Theory]
    [InlineData("xyz", 2)]
    [InlineData("data", 1)]
    [InlineData("dump", 2)]
    public void Mutated_files_are_read_or_refused(string format, int frames) => Mutations.AssertReadOrRefused(
        string.Concat(Enumerable.Repeat(Sample(format), frames)), text => StructureFile.Read(text, "ions"));
}
