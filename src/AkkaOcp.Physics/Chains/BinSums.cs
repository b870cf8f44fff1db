namespace AkkaOcp.Physics.Chains;

/// <summary>
/// A bin being filled. Energies are summed as differences from its first, to keep the variance's digits.
/// </summary>
internal record struct BinSums
{
    public long Moves { get; set; }

    public long Accepted { get; set; }

    /// <summary>U before the bin's first move, in kT.</summary>
    public double Origin { get; set; }

    /// <summary>Σ (U − origin).</summary>
    public double Sum { get; set; }

    /// <summary>Σ (U − origin)².</summary>
    public double SumOfSquares { get; set; }

    public readonly Bin ToBin(int n)
    {
        double mean = Sum / Moves, variance = Math.Max(0, SumOfSquares / Moves - mean * mean);
        return new Bin(Moves, Accepted, (Origin + mean) / n, variance / n / n, 0, 0);
    }
}
