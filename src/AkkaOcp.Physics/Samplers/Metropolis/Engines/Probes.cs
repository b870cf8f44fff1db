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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Arrange(Batch batch, Position[] homes)
    {
        int[] place = _place, next = _next;
        Array.Clear(next);
        for (int m = 0; m < batch.Count; m++)
        {
            next[(place[2 * m] = columns.IndexOf(homes[m])) + 1]++;
            next[(place[2 * m + 1] = columns.IndexOf(homes[m].Shifted(batch.Moves[m].Shift))) + 1]++;
        }

        for (int column = 1; column < next.Length; column++)
            next[column] += next[column - 1];
        for (int m = 0; m < batch.Count; m++)
        {
            Position home = homes[m];
            _sorted[place[2 * m] = next[place[2 * m]]++] = new Probe(home, home, 0);
            _sorted[place[2 * m + 1] = next[place[2 * m + 1]]++] =
                new Probe(home.Shifted(batch.Moves[m].Shift), home, 0);
        }
    }

    /// <summary>Adds to each move's change the potential at its end, less that at its start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddDifferences(double[] changes, int count)
    {
        for (int m = 0; m < count; m++)
            changes[m] += _sorted[_place[2 * m + 1]].Potential - _sorted[_place[2 * m]].Potential;
    }
}
