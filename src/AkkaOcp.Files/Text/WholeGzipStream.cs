using System.IO.Compression;

namespace AkkaOcp.Files.Text;

/// <summary>
/// Unpacks gzip to its last byte. <see cref="GZipStream"/> ends quietly at a member whose mark is damaged. Only zeros
/// may follow the last member, as the gzip program allows.
/// </summary>
internal sealed class WholeGzipStream : ForwardStream
{
    private readonly Feed _feed;
    private readonly GZipStream _decoder;

    public WholeGzipStream(Stream packed) => _decoder = new(_feed = new(packed), CompressionMode.Decompress);

    protected override int ReadNext(Span<byte> buffer)
    {
        // It notices a cut member only under System.IO.Compression.UseStrictValidation, which the program sets.
        int count = _decoder.Read(buffer);
        if (count > 0 || buffer.IsEmpty)
            return count;

        // The decoder stops within the piece that it was given last, or else after an empty one.
        do
        {
            if (_feed.EndsInData)
                throw new InvalidDataException("What follows a member begins no other.");
        }
        while (_feed.Read(buffer) > 0);
        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _decoder.Dispose();
            _feed.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>Hands out pieces that either end in a byte other than zero, or hold only zeros.</summary>
    private sealed class Feed(Stream packed) : ForwardStream
    {
        private int _heldZeros;

        public bool EndsInData { get; private set; }

        protected override int ReadNext(Span<byte> buffer)
        {
            if (_heldZeros > 0)
            {
                int zeros = Math.Min(_heldZeros, buffer.Length);
                buffer[..zeros].Clear();
                (_heldZeros, EndsInData) = (_heldZeros - zeros, false);
                return zeros;
            }

            int count = packed.Read(buffer), data = buffer[..count].LastIndexOfAnyExcept((byte)0) + 1;
            EndsInData = data > 0;
            _heldZeros = EndsInData ? count - data : 0;
            return count - _heldZeros;
        }
    }
}
