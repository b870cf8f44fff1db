using AkkaOcp.Pipeline.Protocol;

namespace AkkaOcp.Pipeline.Clustering.Transfer;

/// <summary>Puts an <see cref="Outbox"/>'s chunks together. Each message comes out once, whole and in order.</summary>
internal sealed class Inbox
{
    private byte[]? _parcel;
    private int _filled;
    private Proto.Envelope? _awaitingAttachment;

    /// <summary>The number of chunks taken. One that is out of turn is ignored, and comes again.</summary>
    public long Received { get; private set; }

    /// <summary>The message that this chunk completes, if any.</summary>
    /// <exception cref="InvalidDataException">A parcel does not match its checksum.</exception>
    public object? Add(Proto.Chunk chunk)
    {
        if (chunk.Number != Received)
            return null;
        Received++;
        byte[] parcel = _parcel ??= GC.AllocateUninitializedArray<byte>(chunk.ParcelLength);
        chunk.Data.Span.CopyTo(parcel.AsSpan(_filled));
        _filled += chunk.Data.Length;
        if (_filled < parcel.Length)
            return null;

        (_parcel, _filled) = (null, 0);
        ReadOnlySpan<byte> content = Seal.Open(parcel);
        if (_awaitingAttachment is { } waiting)
        {
            _awaitingAttachment = null;
            return EnvelopeCodec.Decode(waiting, parcel);
        }

        Proto.Envelope envelope = Proto.Envelope.Parser.ParseFrom(content);
        if (!envelope.HasAttachment)
            return EnvelopeCodec.Decode(envelope, null);
        _awaitingAttachment = envelope;
        return null;
    }
}
