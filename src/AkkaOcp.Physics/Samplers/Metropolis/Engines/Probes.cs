using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>Both ends of a batch's moves, in the order of their columns, so that neighbours share the cache.</summary>
internal sealed class Probes(int moves, Columns columns)
{
    private readonly Probe[] _sorted = new Probe[2 * moves];
    private readonly int[] _place = new int[2 * moves];
    private readonly int[] _next = new int[columns.Count + 1];

    public Span<Probe> Slice(int start, int count) => _sorted.AsSpan(start, count);

    /// <summary>A counting sort.</summary>
    /// <param name="ends">Of each move, in turn.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Arrange(ReadOnlySpan<Probe> ends)
    {
        int[] place = _place, next = _next;
        Array.Clear(next);
        for (int end = 0; end < ends.Length; end++)
            next[(place[end] = columns.IndexOf(ends[end].At)) + 1]++;
        for (int column = 1; column < next.Length; column++)
            next[column] += next[column - 1];
        for (int end = 0; end < ends.Length; end++)
            _sorted[place[end] = next[place[end]]++] = ends[end];
    }

    /// <summary>Adds to each move's change the potential at its end, less that at its start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddDifferences(double[] changes, int count)
    {
        for (int m = 0; m < count; m++)
            changes[m] += _sorted[_place[2 * m + 1]].Potential - _sorted[_place[2 * m]].Potential;
    }
}
