namespace AkkaOcp.Physics.Numerics;

/// <summary>
/// Steele, Lea and Flood's SplitMix64. Finding a vector in a thin shell takes up to a hundred tries, which would cost
/// more with Philox than the sum over a small cell does.
/// </summary>
internal struct SplitMix(ulong seed)
{
    private ulong _state = seed;

    public ulong Next()
    {
        ulong z = _state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
