using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Samplers.Metropolis;

/// <summary>The next moves of a chain, and what became of them. One batch is filled again and again.</summary>
internal sealed class Batch
{
    private const int MovesPerSlice = 256;

    private readonly Action<int> _drawSlice;
    private RandomStream _stream;
    private int _n;
    private (Charges Charges, ImmutableArray<SpeciesStep> Steps)? _mixture;

    public Batch(int capacity)
    {
        Moves = new Move[capacity];
        Partners = new int[capacity];
        Changes = new double[capacity];
        Accepted = new bool[capacity];
        _drawSlice = DrawSlice;
    }

    /// <summary>The number of the first move in its stream.</summary>
    public long First { get; private set; }

    public int Count { get; private set; }

    /// <summary>The half-width of the widest trial cube, in L/2³².</summary>
    public uint Step { get; private set; }

    public Move[] Moves { get; }

    /// <summary>Whether all moves are swaps. If not, none is.</summary>
    public bool IsSwaps { get; private set; }

    /// <summary>The other ion of each swap.</summary>
    public int[] Partners { get; }

    /// <summary>ΔU of each accepted move in kT, and 0 for a rejected one.</summary>
    public double[] Changes { get; }

    public bool[] Accepted { get; }

    public void Draw(in RandomStream stream, long first, int count, int n, uint step, Crew crew)
    {
        (_stream, First, Count, _n, Step) = (stream, first, count, n, step);
        crew.Run((count + MovesPerSlice - 1) / MovesPerSlice, _drawSlice);
    }

    /// <summary>The moves of a mixture, which must all be of one kind.</summary>
    public void Draw(
        in RandomStream stream, long first, int count, Charges charges, ImmutableArray<SpeciesStep> steps, Crew crew)
    {
        (_mixture, IsSwaps) = ((charges, steps), MetropolisRule.KindOf(first, charges).IsSwap);
        Draw(stream, first, count, charges.Ions, IsSwaps ? 1u << 31 : steps.Max(species => species.Step), crew);
    }

    /// <summary>Whether the number of one of the moves is a multiple of <paramref name="interval"/>.</summary>
    public bool Covers(long interval) => Schedule.Covers(First, Count, interval);

    /// <summary>Records whether a move with this ΔU, in kT, is accepted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Decide(int move, double change)
    {
        bool accepted = MetropolisRule.Accepts(Moves[move], change);
        Accepted[move] = accepted;
        Changes[move] = accepted ? change : 0;
        return accepted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawSlice(int slice)
    {
        for (int m = slice * MovesPerSlice, end = Math.Min(m + MovesPerSlice, Count); m < end; m++)
        {
            Moves[m] = _mixture is not var (charges, steps) ? MetropolisRule.Propose(_stream, First + m, _n, Step)
                : IsSwaps ? MetropolisRule.ProposeSwap(_stream, First + m, charges, out Partners[m])
                : MetropolisRule.Propose(
                    _stream, First + m, _n, steps[charges.SpeciesOf(_stream.Choice(First + m, _n))].Step);
        }
    }
}
