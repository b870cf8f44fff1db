namespace AkkaOcp.Physics.Observables;

/// <summary>The bins of g(r). They follow from N alone, and stored runs depend on that rule.</summary>
internal readonly record struct RadialBins(Box Box)
{
    /// <summary>The outer edge of the last bin, in a: L/2 up to N = 1909, and 10 above.</summary>
    public double Range => Math.Min(Box.Side / 2, 10);

    public int Count => (int)Math.Ceiling(Range * 25);

    /// <summary>0.04 a, or a little less.</summary>
    public double Width => Range / Count;

    public double Middle(int bin) => (bin + 0.5) * Width;

    /// <summary>The ions that a bin holds at the density N/V = 3/(4πa³).</summary>
    public double IdealCount(int bin) => (3.0 * bin * (bin + 1) + 1) * Width * Width * Width;
}
