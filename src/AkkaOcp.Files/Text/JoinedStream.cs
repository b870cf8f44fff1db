namespace AkkaOcp.Files.Text;

/// <summary>Unpacks one member after another, with a decoder that stops at the last byte of each.</summary>
/// <param name="packed">The archive.</param>
/// <param name="open">Gives the decoder of one member.</param>
/// <param name="mayPad">Whether groups of four zeros may follow a member, as in xz.</param>
internal sealed class JoinedStream(Stream packed, Func<Stream, Stream> open, bool mayPad) : ForwardStream
{
    private Stream? _current = open(new RejoinedStream(default, packed, leaveOpen: true));

    protected override int ReadNext(Span<byte> buffer)
    {
        while (_current is not null && !buffer.IsEmpty)
        {
            if (_current.Read(buffer) is > 0 and var count)
                return count;
            _current.Dispose();
            _current = NextMember();
        }

        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _current?.Dispose();
        base.Dispose(disposing);
    }

    private Stream? NextMember()
    {
        byte[] head = new byte[Packing.MarkLength];
        int count;
        while ((count = packed.ReadAtLeast(head.AsSpan(0, 4), 4, throwOnEndOfStream: false)) == 4
            && mayPad && head is [0, 0, 0, 0, ..])
        {
            continue;
        }

        if (count == 0)
            return null;
        packed.ReadExactly(head.AsSpan(count));
        return Packing.Of(head) is null
            ? throw new InvalidDataException("What follows a member begins no other.")
            : open(new RejoinedStream(head, packed, leaveOpen: true));
    }
}
