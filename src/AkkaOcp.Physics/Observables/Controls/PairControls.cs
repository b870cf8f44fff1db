using System.Numerics;
using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// The control variates whose fields are sums over near ions j. With r̂ from j to i, s = Γ/r², x = r/r_c and
/// w = (1 − x)² T_m(2x − 1), a neighbour adds to F_i:
/// <list type="bullet">
/// <item>SmoothForce: −s c r̂, with c = (1 − x)³ (1 + 3x + 6x²).</item>
/// <item>Pairs: w h r̂. With h = r/(r + Γ/2), that is about the best field for a lone close pair.</item>
/// <item>Along: w r̂ (r̂·f_j + s), the part along r̂ of the force on j from all but i.</item>
/// <item>Across: w (f_j − r̂ r̂·f_j), the rest of it.</item>
/// </list>
/// In a mixture Γ carries the pair's charges, and so does w.
/// </summary>
internal sealed unsafe class PairControls<T> : IControlFamily
    where T : unmanaged, IFloatLanes<T>
{
    private const int Size = ClusterGrid.ClusterSize, Radial = ControlSums.Radial, Count = 1 + 3 * Radial;

    // The pairs that wait to be added, and the floats from one of their values to the next.
    private const int Queue = 256, Stride = Queue + 48;

    private readonly MovingIons _ions;
    private readonly Packer _packer = new();
    private readonly ClusterPairs<T> _pairs;
    private readonly PinnedBuffer<Constants> _constants = new(1);
    private readonly PinnedBuffer<T> _ownPairs = new(Size);
    private readonly double[] _sums;
    private readonly Action<int> _sumBlock;
    private CancellationToken _stop;

    /// <param name="cell">The cell.</param>
    /// <param name="ions">Carrying their forces, in the slots that the lists name.</param>
    /// <param name="pairs">Lists that reach the cut-off or further.</param>
    /// <param name="layout">The terms.</param>
    public PairControls(Cell cell, MovingIons ions, ClusterPairs<T> pairs, ControlLayout layout)
    {
        double side = cell.Box.Side, gamma = cell.Gamma, cutoff = layout.Cutoff;
        double cubic = Interaction.Of(cell.Plasma).CubicTerm / Math.Pow(side, 5);
        (_ions, _pairs) = (ions, pairs);
        _sumBlock = cell.Charges.IsUniform ? SumBlock<PlainPairs> : SumBlock<MixedPairs>;
        _sums = new double[Count * _pairs.Layout.Blocks.Length];
        ClusterGrid.MarkOwnPairs((float*)_ownPairs.Pointer);
        _constants.Span[0] = new(
            T.All(side / Position.Side), T.All(cutoff * cutoff), T.All(1 / cutoff), T.All(gamma),
            T.All(2 * gamma / cell.Box.N), T.All(24 * gamma * cubic), layout.Radial);
    }

    public void Sum(Span<double> sums, Crew crew, CancellationToken stop)
    {
        _stop = stop;
        Array.Clear(_sums);
        crew.Run(_pairs.Layout.Blocks.Length, _sumBlock);
        sums.Clear();
        for (int i = 0; i < _sums.Length; i++)
            sums[i % Count] += _sums[i];
    }

    // Newton's step always falls short, and a sum over all pairs would show that. A second one rounds both ways.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T InverseSqrt(T square)
    {
        T half = T.All(0.5), root = half * T.TwiceInverseSqrt(square);
        return T.MulAdd(half * root, T.MulSub(square * root, root, T.All(1)), root);
    }

    /// <summary>Adds one vector of pairs. A lane beyond the cut-off adds 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add<TKind>(Constants* k, Pair pair, T* sums)
        where TKind : struct, IPairKind
    {
        T gamma = TKind.IsMixed ? k->Gamma * pair.Charges : k->Gamma;
        T uniform = TKind.IsMixed ? k->Uniform * pair.Charges : k->Uniform;
        T cubic = TKind.IsMixed ? k->Cubic * pair.Charges : k->Cubic;
        T inverse = InverseSqrt(pair.R2), r = pair.R2 * inverse, s = gamma * inverse * inverse;
        T one = T.All(1), x = T.Min(r * k->InverseCutoff, one), u = one - x;
        T onI = pair.OnI * inverse, onJ = pair.OnJ * inverse, apart = onI - onJ;

        T c = u * T.MulAdd(T.MulAdd(T.All(6), x, T.All(3)), x, one);
        sums[0] += s * u * u * T.MulSub(c, apart, T.All(60) * x * x * k->InverseCutoff);

        // A pair adds value × w + slope × w′ to each sum.
        T core = T.All(0.5) * gamma, q = InverseSqrt((r + core) * (r + core)), h = r * q;
        T pairsValue = T.MulAdd(h, apart, q * T.MulAdd(gamma, q, T.All(4))), pairsSlope = h + h;

        // 2Γ v″ without the 1/r, and the difference of the forces from all other ions.
        T curvature = T.MulAdd(cubic, T.MulSub(pair.R2, T.All(0.6), pair.R4 * inverse * inverse), uniform);
        T p = onI - s, o = onJ + s, d = p - o, twice = T.All(2), spread = twice * d * inverse;
        T alongValue = T.MulAdd(twice * p, o, T.MulSub(s, d, curvature - spread));
        T acrossValue =
            T.MulAdd(twice, T.MulSub(onI, onJ, pair.Dot), T.MulAdd(T.All(3), uniform, spread - curvature));

        // Chebyshev's recurrence, from m = −1, for w and for w′.
        T t = x - u, twoT = t + t, fourOverCutoff = T.All(4) * k->InverseCutoff;
        T weighted = TKind.IsMixed ? u * pair.Charges : u;
        T w = weighted * u, slope = T.All(-2) * weighted * k->InverseCutoff;
        T before = w * t, slopeBefore = T.MulAdd(slope, t, twice * k->InverseCutoff * w);
        for (T* sum = sums + 1; sum <= sums + k->Radial; sum++)
        {
            sum[0] = T.MulAdd(pairsValue, w, T.MulAdd(pairsSlope, slope, sum[0]));
            sum[Radial] = T.MulAdd(alongValue, w, T.MulSub(d, slope, sum[Radial]));
            sum[2 * Radial] = T.MulAdd(acrossValue, w, sum[2 * Radial]);
            T next = twoT * w - before, nextSlope = T.MulAdd(twoT, slope, fourOverCutoff * w - slopeBefore);
            before = w;
            slopeBefore = slope;
            w = next;
            slope = nextSlope;
        }
    }

    [SkipLocalsInit]
    private void SumBlock<TKind>(int block)
        where TKind : struct, IPairKind
    {
        byte* memory = stackalloc byte[Count * sizeof(T) + 6 * Stride * sizeof(float) + Cache.Line];
        var sums = (T*)(((nint)memory + Cache.Line - 1) & -Cache.Line);
        int done = 0;
        fixed (int* list = _pairs.ListOf(block))
        {
            foreach (int column in _pairs.Layout.Blocks[block])
            {
                _stop.ThrowIfCancellationRequested();
                new Span<T>(sums, Count).Clear();
                var (first, end) = _pairs.Grid.ClustersOf(column);
                nint queued = 0;
                for (nint row = Size * first; row < Size * end; row += ClusterPairs<T>.RowSize)
                {
                    int* next = list + done, last = list + (done = _pairs.EndOf(row));
                    nint cluster = row & -Size;
                    while (Enqueue<TKind>(row, ref cluster, ref next, last, (float*)(sums + Count), ref queued))
                        Drain<TKind>(sums, ref queued);
                }

                Drain<TKind>(sums, ref queued);
                for (int i = 0; i < Count; i++)
                    _sums[block * Count + i] += T.Sum(sums[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Drain<TKind>(T* sums, ref nint queued)
        where TKind : struct, IPairKind
    {
        // The last vector is filled up with pairs beyond the cut-off.
        float* queue = (float*)(sums + Count);
        for (int row = 0; row < 6; row++)
            *(T*)(queue + row * Stride + queued) = row == 0 ? T.All(2) * _constants.Pointer->Cutoff2 : default;
        for (nint i = 0; i < queued; i += T.Count)
            Add<TKind>(_constants.Pointer, new(queue + i), sums);
        queued = 0;
    }

    /// <summary>Queues the row's pairs within the cut-off, which fill a quarter of the lanes or less.</summary>
    /// <returns>Whether it stopped at a full queue. It goes on from the cluster that it then names.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Enqueue<TKind>(nint j, ref nint cluster, ref int* first, int* last, float* queue, ref nint queued)
        where TKind : struct, IPairKind
    {
        Constants* k = _constants.Pointer;
        float* emptiness = _pairs.Grid.Emptiness, fx = _ions.CarriedForces, fy = fx + _ions.Stride;
        float* fz = fy + _ions.Stride, charges = TKind.IsMixed ? _pairs.Grid.Charges : null, to = queue + queued;
        Packer packer = _packer;
        fixed (uint* x = _ions.At.X, y = _ions.At.Y, z = _ions.At.Z)
        {
            // The row's own cluster comes first. The list has room past its end.
            nint i = cluster;
            T ownX = T.EachFourTimes(x + j), ownY = T.EachFourTimes(y + j), ownZ = T.EachFourTimes(z + j);
            T jx = T.EachFourTimes((uint*)fx + j), jy = T.EachFourTimes((uint*)fy + j);
            T jz = T.EachFourTimes((uint*)fz + j), ownEmpty = T.EachFourTimes((uint*)emptiness + j);
            T left = i == (j & -Size) ? ownEmpty + *(T*)((float*)_ownPairs.Pointer + Size * (j - i)) : ownEmpty;
            int* next = first;
            for (; next <= last && to < queue + Queue; i = *next++, left = ownEmpty)
            {
                T dx = k->Unit * T.SeparationOfFour(x + i, ownX), dy = k->Unit * T.SeparationOfFour(y + i, ownY);
                T dz = k->Unit * T.SeparationOfFour(z + i, ownZ), x2 = dx * dx, y2 = dy * dy, z2 = dz * dz;
                T r2 = left + T.Four(emptiness + i) + (x2 + y2 + z2);
                uint near = T.LanesLess(r2, k->Cutoff2);
                packer.Store(r2, near, to);
                packer.Store(T.MulAdd(x2, x2, T.MulAdd(y2, y2, z2 * z2)), near, to + Stride);
                T ix = T.Four(fx + i), iy = T.Four(fy + i), iz = T.Four(fz + i);
                packer.Store(T.MulAdd(ix, dx, T.MulAdd(iy, dy, iz * dz)), near, to + 2 * Stride);
                packer.Store(T.MulAdd(jx, dx, T.MulAdd(jy, dy, jz * dz)), near, to + 3 * Stride);
                packer.Store(T.MulAdd(ix, jx, T.MulAdd(iy, jy, iz * jz)), near, to + 4 * Stride);
                if (TKind.IsMixed)
                    packer.Store(T.Four(charges + i) * T.EachFourTimes((uint*)charges + j), near, to + 5 * Stride);
                to += BitOperations.PopCount(near);
            }

            first = next;
            (cluster, queued) = (i, (nint)(to - queue));
            return next <= last;
        }
    }

    /// <param name="Unit">From the positions' grid to a.</param>
    /// <param name="Cutoff2">r_c².</param>
    /// <param name="InverseCutoff">1/r_c.</param>
    /// <param name="Gamma">Γ.</param>
    /// <param name="Uniform">2Γ/N, the background's share of 2Γ v″.</param>
    /// <param name="Cubic">24Γc/L⁵, with c the <see cref="Interaction.CubicTerm"/>.</param>
    /// <param name="Radial">The radial functions in use.</param>
    private readonly record struct Constants(
        T Unit, T Cutoff2, T InverseCutoff, T Gamma, T Uniform, T Cubic, nint Radial);

    /// <summary>A vector of queued pairs: r², x⁴ + y⁴ + z⁴, r⃗·f_i, r⃗·f_j, f_i·f_j and z_i z_j.</summary>
    private readonly struct Pair(float* at)
    {
        public T R2 => *(T*)at;

        public T R4 => *(T*)(at + Stride);

        public T OnI => *(T*)(at + 2 * Stride);

        public T OnJ => *(T*)(at + 3 * Stride);

        public T Dot => *(T*)(at + 4 * Stride);

        public T Charges => *(T*)(at + 5 * Stride);
    }
}
