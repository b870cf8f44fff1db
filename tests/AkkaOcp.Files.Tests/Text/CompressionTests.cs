using System.IO.Compression;
using AkkaOcp.Files.Text;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Files.Tests.Text;

/// <summary>Each two-members fixture is <c>seq 1 150 | TOOL; seq 151 300 | TOOL</c>.</summary>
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

    // A cut between the members leaves a sound archive.
    [Theory]
    [MemberData(nameof(Formats))]
    public void An_archive_cut_within_a_member_is_refused(string format)
    {
        byte[] whole = Fixture(format);
        int second = whole.AsSpan().LastIndexOf(whole.AsSpan(0, 3));
        Assert.Equal(Numbers(150), Unpack(new MemoryStream(whole[..second])));
        Assert.All(
            Enumerable.Range(6, whole.Length - 6).Where(length => length != second),
            length => Assert.Contains(
                "cut short or damaged",
                Assert.Throws<InputException>(() => Unpack(new MemoryStream(whole[..length]))).Message));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_flipped_bit_never_changes_the_text(string format)
    {
        byte[] whole = Fixture(format);
        Assert.All(Enumerable.Range(6, whole.Length - 6), at =>
        {
            byte[] damaged = [.. whole];
            damaged[at] ^= (byte)(1 << (at % 8));
            string? text = null;
            Exception? refusal = Record.Exception(() => text = Unpack(new MemoryStream(damaged)));
            Assert.True(refusal is InputException || text == Numbers(300));
        });
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_later_member_that_begins_with_zeros_is_refused(string format)
    {
        byte[] whole = Fixture(format);
        int second = whole.AsSpan().LastIndexOf(whole.AsSpan(0, 3));
        Assert.All([1, 2, 4, 8], zeros =>
        {
            byte[] damaged = [.. whole];
            damaged.AsSpan(second, zeros).Clear();
            Assert.Throws<InputException>(() => Unpack(new MemoryStream(damaged)));
            Assert.Throws<InputException>(() => Unpack(new Trickle(damaged)));
        });
    }

    [Theory]
    [InlineData("gz")]
    [InlineData("xz")]
    public void Zeros_may_pad_the_end_but_hide_nothing(string format)
    {
        byte[] padded = [.. Fixture(format), .. new byte[20_000]];
        Assert.Equal(Numbers(300), Unpack(new MemoryStream(padded)));
        Assert.Equal(Numbers(300), Unpack(new Trickle(padded)));
        Assert.Throws<InputException>(() => Unpack(new MemoryStream([.. padded, 7, 0, 0, 0])));
    }

    // They are "seq 1 300" through "xz --lzma2=dict=192MiB" and "zstd --long=31".
    [Theory]
    [InlineData("xz")]
    [InlineData("zst")]
    public void A_large_window_is_read(string format) =>
        Assert.Equal(Numbers(300), Unpack(new MemoryStream(Fixture(format, "large-window"))));

    [Fact]
    public void What_the_decoder_lacks_is_not_called_damage()
    {
        // The byte after the frame's flags holds the window's exponent.
        byte[] wider = Fixture("zst", "large-window");
        wider[5] += 8;
        Assert.Contains("over 2 GiB", Assert.Throws<InputException>(() => Unpack(new MemoryStream(wider))).Message);
        Assert.Contains(
            "a filter",
            Assert.Throws<InputException>(() => Unpack(new MemoryStream(Fixture("xz", "delta-filter")))).Message);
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

    private static byte[] Fixture(string format, string name = "two-members") =>
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", $"{name}.{format}"));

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
