using System.Text;
using AkkaOcp.Files.Text;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Files.Tests.Text;

public class TextFileTests
{
    public static TheoryData<int, bool> Encodings => new()
    {
        { 65001, false }, { 65001, true }, { 1200, false }, { 1200, true }, { 1201, false }, { 1201, true },
        { 12000, true }, { 12001, true }, { 1252, false },
    };

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Every_encoding_gives_the_same_text(int codePage, bool marked)
    {
        // Long enough that accents fall on the edges of the buffers, and the first one comes late.
        string text = new string('#', 1001) + string.Concat(Enumerable.Repeat("\nname = “café ± 5 €”", 20_000)) + "é";
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];

        using TextReader reader = TextFile.Decode(new MemoryStream(bytes), "file");
        Assert.Equal(text, reader.ReadToEnd());
    }

    [Theory]
    [InlineData(new byte[] { 0x50, 0x4B, 3, 4, 20 })]
    [InlineData(new byte[] { 0x7F, 0x45, 0x4C, 0x46, 0, 0, 0, 0 })]
    public void Binary_files_are_refused(byte[] bytes) => Assert.Contains(
        "not a text file",
        Assert.Throws<InputException>(() => TextFile.Decode(new MemoryStream(bytes), "file")).Message,
        StringComparison.Ordinal);

    [Fact]
    public void Line_ends_are_unified_and_the_size_is_limited()
    {
        string path = Path.GetTempFileName();
        File.WriteAllText(path, "a\r\nb\rc\n");
        Assert.Equal("a\nb\nc\n", TextFile.ReadAll(path, 1));

        File.WriteAllText(path, new string('a', 1_000_001));
        Assert.Contains("1 MB", Assert.Throws<InputException>(() => TextFile.ReadAll(path, 1)).Message);

        File.Delete(path);
        Assert.Contains(path, Assert.Throws<InputException>(() => TextFile.Open(path)).Message);
    }
}
