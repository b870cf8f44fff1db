using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Fields;

/// <summary>The short part of the field, summed over the ions within r_c ≤ L/4, in 1/L.</summary>
internal sealed unsafe class NearField<T, TGrade>
    where T : unmanaged, ILanes<T>
    where TGrade : struct, IMeshGrade
{
    private readonly Columns _columns;
    private readonly Stencil _stencil;
    private readonly uint _reach;

    private readonly ChargeTable<T>? _charges;

    // κ/2, in 2³²/L.
    private readonly double _rate;

    // −1/r_c², then the coefficients of −2P/r_c, with lengths in L/2³².
    private readonly PinnedBuffer<T> _constants = new(TGrade.SplitDegree + 2);

    // Entry n has 0 in its first n lanes, and a great distance in the others. Added to r², it ends a run.
    private readonly PinnedBuffer<T> _endings = new(T.Count + 1);

    /// <param name="columns">The ions, tagged.</param>
    /// <param name="split">Gives s.</param>
    /// <param name="charges">The cell's.</param>
    /// <param name="eachPairOnce">True for <see cref="PairShare"/>, and false for <see cref="Measure"/>.</param>
    public NearField(Columns columns, CoulombSplit split, Charges charges, bool eachPairOnce)
    {
        (_columns, _rate) = (columns, split.Kappa / (2 * Position.Side));
        _charges = charges.IsUniform ? null : new(charges);
        _stencil = new Stencil(columns.PerSide, split.Cutoff, forwardOnly: eachPairOnce);
        double cutoff = split.Cutoff * Position.Side;
        _reach = (uint)cutoff + 1;
        _constants.Span[0] = T.All(-1 / (cutoff * cutoff));
        for (int j = 0; j < split.Coefficients.Length; j++)
            _constants.Span[j + 1] = T.All(-2 * split.Coefficients[j] / cutoff);
        for (int n = 0; n <= T.Count; n++)
            _endings.Span[n] = T.WhereLess(T.All(n - 0.5), T.Indices, T.All(4 * cutoff * cutoff));
    }

    // A column gives two runs where the sphere wraps around, and one run is cut in two at the excluded ion.
    private int MostRuns => 2 * _stencil.MostCuts + 1;

    /// <summary>Sets each probe's potential to Σ s over all ions but its own.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(Span<Probe> probes)
    {
        // Runs are found one probe ahead, so that they come from memory while the sum before them is made.
        Run* memory = stackalloc Run[2 * MostRuns];
        Run* runs = memory, next = memory + MostRuns, end = FindRuns(probes[0], runs);
        for (int i = 0; i < probes.Length; i++)
        {
            if (_columns.ExceedCache && i + 2 < probes.Length)
                PrefetchIndex(probes[i + 2].At);
            Run* nextEnd = i + 1 < probes.Length ? FindRuns(probes[i + 1], next) : next, done = runs;
            probes[i].Potential = Sum(probes[i].At, runs, end, next, _columns.ExceedCache ? nextEnd : next);
            runs = next;
            end = nextEnd;
            next = done;
        }
    }

    /// <summary>
    /// An ion's share of Σ_pairs s: half of its pairs in its own column, and all with the columns ahead.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double PairShare(Position ion)
    {
        Run* runs = stackalloc Run[MostRuns];
        ReadOnlySpan<Cut> cuts = _stencil.Around(ion, out int place);
        return Sum(ion, runs, Exclude(ion, runs, FindRuns(cuts[..1], place, ion.Z, runs))) / 2
            + Sum(ion, runs, FindRuns(cuts[1..], place, ion.Z, runs));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Run* FindRuns(in Probe probe, Run* runs)
    {
        Run* end = FindRuns(_stencil.Around(probe.At, out int place), place, probe.At.Z, runs);
        Position apart = probe.At.Minus(probe.Home);
        bool inReach = apart.X + _reach <= 2 * _reach & apart.Y + _reach <= 2 * _reach & apart.Z + _reach <= 2 * _reach;
        return inReach ? Exclude(probe.Home, runs, end) : end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrefetchIndex(Position point)
    {
        ulong layers = (uint)_columns.Layers;
        foreach (Cut cut in _stencil.Around(point, out int place))
        {
            int* starts = _columns[_stencil.ColumnAt[place + cut.Offset]].Starts;
            Cache.Prefetch(starts + ((point.Z - cut.HalfChord) * layers >> 32));
            Cache.Prefetch(starts + ((point.Z + cut.HalfChord) * layers >> 32) + 1);
        }
    }

    // Lists the stretches of columns that the sphere cuts, in whole layers, and returns the end of the list.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Run* FindRuns(ReadOnlySpan<Cut> cuts, int place, uint z, Run* runs)
    {
        ulong layers = (uint)_columns.Layers;
        ReadOnlySpan<int> columnAt = _stencil.ColumnAt;
        ReadOnlySpan<Column> columns = _columns.All;
        foreach (Cut cut in cuts)
        {
            ref readonly Column column = ref columns[columnAt[place + cut.Offset]];
            uint low = z - cut.HalfChord, high = z + cut.HalfChord;
            int start = column.Starts[low * layers >> 32], end = column.Starts[(high * layers >> 32) + 1];
            if (low > high)
            {
                *runs++ = new Run(column.X + column.First, column.AxisStride, end - column.First);
                end = column.End;
            }

            *runs++ = new Run(column.X + start, column.AxisStride, end - start);
        }

        return runs;
    }

    // Cuts the run that holds the ion in two, if there is one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Run* Exclude(Position ion, Run* run, Run* end)
    {
        ref readonly Column home = ref _columns[_columns.IndexOf(ion)];
        uint* x = home.X + home.Rank(ion);
        for (; run < end; run++)
        {
            if ((ulong)(x - run->X) < (ulong)run->Count)
            {
                int before = (int)(x - run->X);
                *end = new Run(x + 1, run->AxisStride, run->Count - before - 1);
                *run = new Run(run->X, run->AxisStride, before);
                return end + 1;
            }
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Sum(Position point, Run* run, Run* end, Run* ahead = null, Run* aheadEnd = null) =>
        (_rate > 0, _charges.HasValue) switch
        {
            (false, false) => Sum<PlainPairs>(point, run, end, ahead, aheadEnd),
            (true, false) => Sum<ScreenedPairs>(point, run, end, ahead, aheadEnd),
            (false, true) => Sum<MixedPairs>(point, run, end, ahead, aheadEnd),
            (true, true) => Sum<ScreenedMixedPairs>(point, run, end, ahead, aheadEnd),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Sum<TKind>(Position point, Run* run, Run* end, Run* ahead, Run* aheadEnd)
        where TKind : struct, IPairKind
    {
        void* charges = TKind.IsMixed ? _charges!.Value.Pointer : null;
        T rate = TKind.IsScreened ? T.All(_rate) : default;
        T px = T.Origin(point.X), py = T.Origin(point.Y), pz = T.Origin(point.Z), sum = default;
        T* c = _constants.Pointer + 1, endings = _endings.Pointer;
        T scale = c[-1], c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5], c6 = c[6];
        for (; run < end; run++)
        {
            if (ahead < aheadEnd)
                ahead++->Prefetch();
            uint* x = run->X;
            nint stride = run->AxisStride;
            for (int left = run->Count; left > 0; left -= T.Count, x += T.Count)
            {
                T dx = T.Separation(x, px), dy = T.Separation(x + stride, py), dz = T.Separation(x + 2 * stride, pz);
                T r2 = T.MulAdd(dx, dx, T.MulAdd(dy, dy, T.MulAdd(dz, dz, endings[AtMostOneVector(left)])));
                T u = T.MulAdd(r2, scale, T.All(1)), p = c6;
                if (TGrade.SplitDegree == 10)
                    p = T.MulAdd(T.MulAdd(T.MulAdd(T.MulAdd(c[10], u, c[9]), u, c[8]), u, c[7]), u, c6);
                p = T.MulAdd(T.MulAdd(T.MulAdd(p, u, c5), u, c4), u, c3);
                p = T.MulAdd(T.MulAdd(T.MulAdd(p, u, c2), u, c1), u, c0);
                T twice = T.TwiceInverseSqrt(r2);
                T s = TKind.IsScreened ? T.MulAdd(twice, T.Decay(r2 * rate * twice), p) : twice + p;
                sum += T.WhereLess(default, u, TKind.IsMixed ? s * T.Lookup(x, charges) : s);
            }
        }

        while (ahead < aheadEnd)
            ahead++->Prefetch();
        return Position.Side / 2 * T.Sum(sum);
    }

    // Without a branch, which the compiler would otherwise use inside a loop.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint AtMostOneVector(int count) => T.Count + ((count - T.Count) & (count - T.Count) >> 31);

    private readonly struct Run(uint* x, int axisStride, int count)
    {
        public uint* X { get; } = x;

        public int AxisStride { get; } = axisStride;

        public int Count { get; } = count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Prefetch()
        {
            const int PerLine = Cache.Line / sizeof(uint);
            for (uint* line = X, end = X + Count + PerLine; line < end; line += PerLine)
            {
                Cache.Prefetch(line);
                Cache.Prefetch(line + AxisStride);
                Cache.Prefetch(line + 2 * AxisStride);
            }
        }
    }
}
