using AkkaOcp.Pipeline.Protocol;
using Google.Protobuf;

namespace AkkaOcp.Pipeline.Clustering.Transfer;

/// <summary>Cuts messages into numbered chunks, and keeps each until the other side has received it.</summary>
internal sealed class Outbox
{
    /// <summary>Akka.Remote silently drops a frame of over 128 kB.</summary>
    public const int ChunkBytes = 100_000;

    /// <summary>Chunks under way at once. Heartbeats share the connection, and wait behind this many at most.</summary>
    public const int Window = 16;

    private readonly Queue<Proto.Chunk> _unsent = [], _unconfirmed = [];
    private long _count;

    public IReadOnlyCollection<Proto.Chunk> Unconfirmed => _unconfirmed;

    public bool IsEmpty => _unsent.Count + _unconfirmed.Count == 0;

    public void Add(object message)
    {
        var (envelope, attachment) = EnvelopeCodec.Encode(message);
        Cut(Seal.Pack(envelope));
        if (attachment is not null)
            Cut(attachment);
    }

    /// <summary>The next chunk to send, or null if there is none or the window is full.</summary>
    public Proto.Chunk? Next()
    {
        if (_unconfirmed.Count == Window || !_unsent.TryDequeue(out Proto.Chunk? chunk))
            return null;
        _unconfirmed.Enqueue(chunk);
        return chunk;
    }

    public void Confirm(long received)
    {
        while (_unconfirmed.TryPeek(out Proto.Chunk? oldest) && oldest.Number < received)
            _unconfirmed.Dequeue();
    }

    private void Cut(byte[] parcel)
    {
        for (int start = 0; start < parcel.Length; start += ChunkBytes)
        {
            int length = Math.Min(ChunkBytes, parcel.Length - start);
            ByteString piece = UnsafeByteOperations.UnsafeWrap(parcel.AsMemory(start, length));
            _unsent.Enqueue(new() { Number = _count++, ParcelLength = parcel.Length, Data = piece });
        }
    }
}
