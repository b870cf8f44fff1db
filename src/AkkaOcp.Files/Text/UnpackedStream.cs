using AkkaOcp.Sweeps;

namespace AkkaOcp.Files.Text;

/// <summary>The content of a compressed file. Damage and a size out of all proportion are refused.</summary>
internal sealed class UnpackedStream(Stream packed, Packing packing, string name) : ForwardStream
{
    // A trajectory may be of any size, so the bound is a ratio. Coordinates shrink to a third, lattices further.
    public const int FreeMegabytes = 100, LargestRatio = 200;

    private Stream? _decoder;

    protected override int ReadNext(Span<byte> buffer)
    {
        if (Position > (FreeMegabytes * 1_000_000L) + (LargestRatio * packed.Position))
        {
            throw new InputException(
                $"{name} unpacks to over {FreeMegabytes} MB and over {LargestRatio} times its size, which is the "
                + $"limit. If it is sound, unpack it with {packing.Name} -d first.");
        }

        try
        {
            return (_decoder ??= packing.Decoder(packed)).Read(buffer);
        }
        catch (Exception e) when (Packing.Lack(e) is { } lack)
        {
            throw new InputException(
                $"{name} cannot be unpacked: it asks for {lack}. Unpack it with {packing.Name} -d first.", e);
        }
        catch (Exception e)
        {
            // On bad data the decoders throw exceptions of many types, down to an index out of range.
            throw new InputException(
                $"{name} cannot be unpacked: its {packing.Name} data are cut short or damaged. Copy or write the "
                + "file again.",
                e);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _decoder?.Dispose();
            packed.Dispose();
        }

        base.Dispose(disposing);
    }
}
