using SharpCompress.Compressors.Xz;

namespace AkkaOcp.Files.Text;

/// <summary>Unpacks every stream of an xz file. The library's decoder stops after the first.</summary>
internal sealed class JoinedXzStream(Stream packed) : ForwardStream
{
    private XZStream? _current = new(packed);

    protected override int ReadNext(Span<byte> buffer)
    {
        while (_current is not null && !buffer.IsEmpty)
        {
            if (_current.Read(buffer) is > 0 and var count)
                return count;

            // Zeros may pad the gap between two streams.
            int next;
            while ((next = packed.ReadByte()) == 0)
                continue;
            _current = next < 0 ? null : new(new RejoinedStream(new[] { (byte)next }, packed));
        }

        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _current?.Dispose();
        base.Dispose(disposing);
    }
}
