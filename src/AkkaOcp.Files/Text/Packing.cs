using SharpCompress.Common;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;
using SharpCompress.Compressors.ZStandard.Unsafe;

namespace AkkaOcp.Files.Text;

/// <summary>A compressed format, and its decoder. Each reads joined archives to the end of the last.</summary>
internal sealed record Packing(string Name, Func<Stream, Stream> Decoder)
{
    /// <summary>The bytes that tell every format.</summary>
    public const int MarkLength = 5;

    private static readonly Packing Gzip = new("gzip", packed => new WholeGzipStream(packed));

    private static readonly Packing Bzip2 = new("bzip2", packed => new JoinedStream(
        packed, member => BZip2Stream.Create(member, CompressionMode.Decompress, decompressConcatenated: false),
        mayPad: false));

    private static readonly Packing Xz = new("xz", OpenXz);

    private static readonly Packing Zstd = new("zstd", OpenZstd);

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

    /// <summary>What a decoder lacks, if its fault says that the archive may well be sound. Otherwise null.</summary>
    public static string? Lack(Exception fault) => fault switch
    {
        ZstdException { Code: ZSTD_ErrorCode.ZSTD_error_frameParameter_windowTooLarge } =>
            "a window of over 2 GiB, which is the limit",
        ZstdException { Code: ZSTD_ErrorCode.ZSTD_error_dictionary_wrong } => "the dictionary that it was packed with",
        ZstdException { Code: ZSTD_ErrorCode.ZSTD_error_memory_allocation } or OutOfMemoryException =>
            "a window larger than the memory that is free",
        NotImplementedException or NotSupportedException => "a filter or a checksum that ocp lacks",
        _ => null,
    };

    // Both take the largest window that their programs write. It takes up memory only as the text fills it.
    private static JoinedStream OpenXz(Stream packed)
    {
        DictionarySizeLimits.Lzma2 = 1536L << 20;
        return new(packed, member => new XZStream(member), mayPad: true);
    }

    private static DecompressionStream OpenZstd(Stream packed)
    {
        var decoder = new DecompressionStream(packed);
        decoder.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, Environment.Is64BitProcess ? 31 : 30);
        return decoder;
    }
}
