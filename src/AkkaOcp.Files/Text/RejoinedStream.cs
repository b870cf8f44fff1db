namespace AkkaOcp.Files.Text;

/// <summary>Bytes that were read ahead, then the rest of their stream. A pipe cannot be wound back.</summary>
internal sealed class RejoinedStream(ReadOnlyMemory<byte> head, Stream rest, bool leaveOpen = false) : ForwardStream
{
    protected override int ReadNext(Span<byte> buffer)
    {
        if (head.IsEmpty)
            return rest.Read(buffer);
        int count = Math.Min(buffer.Length, head.Length);
        head.Span[..count].CopyTo(buffer);
        head = head[count..];
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && !leaveOpen)
            rest.Dispose();
        base.Dispose(disposing);
    }
}
