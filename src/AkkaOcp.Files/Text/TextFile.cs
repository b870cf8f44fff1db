using System.Text;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Files.Text;

/// <summary>
/// The one way in which users' text files are opened: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark,
/// and Windows-1252 for any byte that is not UTF-8. A compressed file is unpacked on the way.
/// </summary>
internal static class TextFile
{
    private const int SniffedBytes = 512, BytesToFindDamage = 1 << 22;

    /// <summary>Opens a file or a pipe for streaming.</summary>
    public static TextReader Open(string path)
    {
        try
        {
            if (Directory.Exists(path))
                throw new InputException($"{path} is a folder. Name a file.");
            return Decode(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16), path);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"There is no file {path}.", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read \"{path}\": {e.Message}", e);
        }
    }

    /// <summary>The whole text with \n for every line end. A longer one than the limit is refused unread.</summary>
    public static string ReadAll(string path, int maxMegabytes)
    {
        using TextReader reader = Open(path);
        var text = new StringBuilder();
        char[] buffer = new char[1 << 14];
        for (int count; (count = reader.Read(buffer)) > 0;)
        {
            if (text.Append(buffer, 0, count).Length > maxMegabytes * 1_000_000L)
                throw new InputException($"{path} is larger than {maxMegabytes} MB, the limit for such a file.");
        }

        return text.Replace("\r\n", "\n").Replace('\r', '\n').ToString();
    }

    /// <summary>Decodes a stream, which need not be seekable, and takes it over.</summary>
    public static TextReader Decode(Stream stream, string name)
    {
        try
        {
            byte[] head = ReadHead(stream);
            if (Packing.Of(head) is { } packing)
            {
                stream = new UnpackedStream(new RejoinedStream(head, stream), packing, name);
                head = ReadHead(stream);
            }

            (Encoding? encoding, int mark) = Sniff(head);
            if (encoding is null)
            {
                // A decoder may give nonsense before it notices the damage, which is then the true cause.
                if (stream is UnpackedStream)
                    stream.ReadAtLeast(new byte[BytesToFindDamage], BytesToFindDamage, throwOnEndOfStream: false);
                throw new InputException($"{name} is not a text file. Unpack it, or save it as plain text.");
            }

            var rest = new RejoinedStream(head.AsMemory(mark), stream);
            return new StreamReader(rest, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private static byte[] ReadHead(Stream stream)
    {
        byte[] head = new byte[SniffedBytes];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private static (Encoding? Encoding, int Mark) Sniff(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Windows1252Fallback.Utf8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        [(byte)'P', (byte)'K', 3, 4, ..] => (null, 0),
        _ when Packing.Of(head) is not null => (null, 0),
        _ when !head.Contains((byte)0) => (Windows1252Fallback.Utf8, 0),
        _ when IsUtf16(head, highByte: 1) => (Encoding.Unicode, 0),
        _ when IsUtf16(head, highByte: 0) => (Encoding.BigEndianUnicode, 0),
        _ => (null, 0),
    };

    /// <summary>Unmarked UTF-16 is mostly ASCII here, so every second byte is mostly zero, and no pair is.</summary>
    private static bool IsUtf16(ReadOnlySpan<byte> head, int highByte)
    {
        int ascii = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            if (head[i] == 0 && head[i + 1] == 0)
                return false;
            ascii += head[i + highByte] == 0 ? 1 : 0;
        }

        return 4 * ascii > head.Length;
    }
}
