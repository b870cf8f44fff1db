using System.Globalization;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics;

/// <summary>The positions of N ions, stored axis by axis for the vector kernels.</summary>
public sealed class Configuration
{
    /// <summary>Spare entries after the last ion, so that a kernel may load a whole vector from any index.</summary>
    internal const int Padding = 16;

    /// <summary>Makes room for <paramref name="count"/> ions, all at the origin.</summary>
    public Configuration(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        Count = count;
        X = new uint[count + Padding];
        Y = new uint[count + Padding];
        Z = new uint[count + Padding];
    }

    /// <summary>The number of ions.</summary>
    public int Count { get; }

    internal uint[] X { get; }

    internal uint[] Y { get; }

    internal uint[] Z { get; }

    /// <summary>The position of one ion.</summary>
    public Position this[int ion]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(ion, Count);
            return new(X[ion], Y[ion], Z[ion]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(ion, Count);
            (X[ion], Y[ion], Z[ion]) = value;
        }
    }

    /// <summary>Starts loading an ion's position into the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal unsafe void Prefetch(int ion)
    {
        Cache.Prefetch(Unsafe.AsPointer(ref X[ion]));
        Cache.Prefetch(Unsafe.AsPointer(ref Y[ion]));
        Cache.Prefetch(Unsafe.AsPointer(ref Z[ion]));
    }

    /// <summary>An independent copy.</summary>
    public Configuration Copy()
    {
        var copy = new Configuration(Count);
        CopyTo(copy);
        return copy;
    }

    /// <summary>Overwrites the first ions of a configuration that is at least as large.</summary>
    internal void CopyTo(Configuration other)
    {
        Array.Copy(X, other.X, Count);
        Array.Copy(Y, other.Y, Count);
        Array.Copy(Z, other.Z, Count);
    }

    /// <summary>The XXH3 hash of all x, then all y, then all z, as 16 hexadecimal digits.</summary>
    public string Checksum()
    {
        var hash = new XxHash3();
        foreach (uint[] axis in new[] { X, Y, Z })
            hash.Append(MemoryMarshal.AsBytes(axis.AsSpan(0, Count)));
        return hash.GetCurrentHashAsUInt64().ToString("x16", CultureInfo.InvariantCulture);
    }
}
