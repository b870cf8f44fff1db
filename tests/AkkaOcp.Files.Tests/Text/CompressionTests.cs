using System.IO.Compression;
using AkkaOcp.Files.Text;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Files.Tests.Text;

/// <summary>Each fixture is <c>seq 1 150 | TOOL; seq 151 300 | TOOL</c>.</summary>
public class CompressionTests
{
    public static TheoryData<string> Formats => ["gz", "bz2", "xz", "zst"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Joined_archives_are_read_to_the_end_even_from_a_slow_pipe(string format)
    {
        Assert.Equal(Numbers(300), Unpack(new MemoryStream(Fixture(format))));
        Assert.Equal(Numbers(300), Unpack(new Trickle(Fixture(format))));
    }

    // A cut between the members leaves a sound archive, as does one within the mark that begins the second.
    [Theory]
    [MemberData(nameof(Formats))]
    public void An_archive_cut_within_a_member_is_refused(string format)
    {
        byte[] whole = Fixture(format);
        int second = whole.AsSpan().LastIndexOf(whole.AsSpan(0, 3));
        Assert.Equal(Numbers(150), Unpack(new MemoryStream(whole[..second])));
        Assert.All(
            Enumerable.Range(6, whole.Length - 6).Where(length => length < second || length > second + 3),
            length => Assert.Contains(
                "cut short or damaged",
                Assert.Throws<InputException>(() => Unpack(new MemoryStream(whole[..length]))).Message));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_flipped_bit_never_changes_the_text(string format)
    {
        byte[] whole = Fixture(format);
        int second = whole.AsSpan().LastIndexOf(whole.AsSpan(0, 3));
        Assert.All(Enumerable.Range(6, whole.Length - 6).Where(at => at < second || at > second + 3), at =>
        {
            byte[] damaged = [.. whole];
            damaged[at] ^= (byte)(1 << (at % 8));
            string? text = null;
            Exception? refusal = Record.Exception(() => text = Unpack(new MemoryStream(damaged)));
            Assert.True(refusal is InputException || text == Numbers(300));
        });
    }

    [Fact]
    public void The_unpacked_size_is_bounded()
    {
        var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.SmallestSize))
            gzip.Write(new byte[1_000_000]);
        byte[] packed = [.. Enumerable.Repeat(member.ToArray(), 1000).SelectMany(bytes => bytes)];

        using var stream = new UnpackedStream(
            new RejoinedStream(default, new MemoryStream(packed)), Packing.Of(packed)!, "file");
        Assert.Contains("200 times", Assert.Throws<InputException>(() => stream.CopyTo(Stream.Null)).Message);
        Assert.InRange(stream.Position, 100e6, 150e6);
    }

    private static string Numbers(int last) => string.Concat(Enumerable.Range(1, last).Select(n => $"{n}\n"));

    private static byte[] Fixture(string format) =>
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", $"two-members.{format}"));

    private static string Unpack(Stream packed)
    {
        using TextReader reader = TextFile.Decode(packed, "file");
        return reader.ReadToEnd();
    }

    private sealed class Trickle(byte[] bytes) : ForwardStream
    {
        protected override int ReadNext(Span<byte> buffer)
        {
            if (Position == bytes.Length || buffer.IsEmpty)
                return 0;
            buffer[0] = bytes[Position];
            return 1;
        }
    }
}
