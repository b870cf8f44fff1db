using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.ZStandard;

namespace AkkaOcp.Files.Text;

/// <summary>A compressed format, and its decoder. Each reads joined archives to the end of the last.</summary>
internal sealed record Packing(string Name, Func<Stream, Stream> Decoder)
{
    // GZipStream notices a cut file only under System.IO.Compression.UseStrictValidation, which the program sets.
    private static readonly Packing Gzip = new("gzip", packed => new GZipStream(packed, CompressionMode.Decompress));

    private static readonly Packing Bzip2 = new("bzip2", packed => BZip2Stream.Create(
        packed, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true));

    private static readonly Packing Xz = new("xz", packed => new JoinedXzStream(packed));

    private static readonly Packing Zstd = new("zstd", packed => new DecompressionStream(packed));

    /// <summary>The format of a file that begins with these bytes, or null if it is not compressed.</summary>
    public static Packing? Of(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, ..] => Gzip,
        [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, ..] => Bzip2,
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => Xz,

        // pzstd begins with a frame that is to be skipped.
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => Zstd,
        _ => null,
    };

    /// <summary>The name that the file would have once unpacked.</summary>
    public static string InnerName(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".GZ" or ".BZ2" or ".XZ" or ".ZST"
            ? Path.ChangeExtension(path, null)
            : path;
}
