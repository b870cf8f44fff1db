using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Fields;

/// <summary>
/// The short part of the forces, from the listed pairs of clusters. A vector holds the four ions of the other cluster
/// once for each of one, two or four of the own. With x = r/r_c and u = 1 − x², a pair has the energy (e/x − P(u))/r_c
/// and the force r⃗ (e (1 + κr)/x³ − 2P′(u))/r_c³, with e = e^(−κr).
/// </summary>
internal sealed unsafe class NearForces<T>
    where T : unmanaged, IFloatLanes<T>
{
    private const int Size = ClusterGrid.ClusterSize, Terms = 11;

    private readonly ClusterGrid _grid;
    private readonly ClusterPairs<T> _pairs;

    // What each cluster has received as the other one: x, y and z, with the copies of an ion not yet added up.
    private readonly PinnedBuffer<T> _received;

    // In a mixture: the energy of each slot's pairs as the own ion, and of each cluster's as the other one.
    private readonly PinnedBuffer<float> _ownShares, _shares;
    private readonly PinnedBuffer<T> _receivedShares;

    // The coefficients of −16P′, 1/r_c², those of 2P, and for each pass the L² that leaves a cluster's own pairs once.
    private readonly PinnedBuffer<T> _constants = new(2 * Terms + Size);
    private readonly double[] _energies;
    private readonly Stress[] _virials;
    private readonly double _cutoff, _rate, _toLength;
    private readonly bool _isUnbiased;
    private readonly UnbiasedDecay<T> _decay;
    private readonly Action<int> _sumBlock;
    private (int FirstBlock, Besides Besides, CancellationToken Stop) _job;

    public NearForces(ClusterGrid grid, ClusterPairs<T> pairs, CoulombSplit split, Box box)
    {
        (_grid, _pairs, _cutoff, _rate) = (grid, pairs, split.Cutoff, split.Kappa * split.Cutoff / 2);
        (_isUnbiased, _decay) = (split.FitsFloats && _rate > 0, new(_rate));
        _received = new PinnedBuffer<T>(3 * grid.BoxStride);
        var (slots, clusters) = grid.Charges == null ? (1, 1) : (grid.Ions.Stride, grid.BoxStride);
        (_ownShares, _shares, _receivedShares) = (new(slots), new(slots), new(clusters));
        _energies = new double[pairs.Layout.Blocks.Length];
        (_virials, _toLength) = (new Stress[_energies.Length], box.Side / Position.Side);
        _sumBlock = (_rate > 0, grid.Charges != null) switch
        {
            (false, false) => SumBlock<PlainPairs>,
            (true, false) => SumBlock<ScreenedPairs>,
            (false, true) => SumBlock<MixedPairs>,
            (true, true) => SumBlock<ScreenedMixedPairs>,
        };
        Unit = (float)(box.Side / Position.Side / (8 * Math.Pow(_cutoff * box.Side, 3)));
        for (int j = 0; j < split.Coefficients.Length; j++)
        {
            _constants.Span[Math.Max(0, j - 1)] = T.All(-16 * j * split.Coefficients[j]);
            _constants.Span[Terms + j] = T.All(2 * split.Coefficients[j]);
        }

        _constants.Span[Terms - 1] = T.All(Math.Pow(_cutoff * Position.Side, -2));
        ClusterGrid.MarkOwnPairs((float*)(_constants.Pointer + 2 * Terms));
    }

    private interface IWanted
    {
        static abstract bool Energy { get; }

        static virtual bool Unbiased => false;

        static virtual bool Stress => false;
    }

    /// <summary>Σ r F over Γ, from the last sum that was asked for it.</summary>
    public Stress Virial => Unit * _toLength * Stress.Sum(_virials);

    /// <summary>From the kernel's sums to (Ze)²/a².</summary>
    private float Unit { get; }

    /// <summary>Sums all pairs. The forces are whole only after <see cref="Collect"/>.</summary>
    /// <returns>Σ s in 1/L, if it is wanted.</returns>
    public double Sum(Besides besides, Crew crew, CancellationToken stop)
    {
        if (besides == Besides.Energy)
            _receivedShares.Span.Clear();
        int perColour = _pairs.Layout.BlocksPerColour;
        for (int first = 0; first < _energies.Length; first += perColour)
        {
            _job = (first, besides, stop);
            crew.Run(perColour, _sumBlock);
        }

        return _energies.Sum() / (2 * _cutoff);
    }

    /// <summary>Completes the forces in these slots, and clears what they have received.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Collect((int Start, int End) slots, bool withSmooth)
    {
        var (start, end) = slots;
        nint stride = _grid.Ions.Stride;
        float* forces = _grid.Ions.Forces;
        T* received = _received.Pointer + 3 * (start / Size);
        for (int slot = start; slot < end; slot += Size)
        {
            for (int axis = 0; axis < 3; axis++, received++)
            {
                float* force = forces + axis * stride + slot;
                Vector128<float> smooth = withSmooth ? Vector128.Load(force + 3 * stride) : default;
                ((T.SumOfFours(*received) - Vector128.Load(force)) * Unit + smooth).Store(force);
                *received = default;
            }
        }
    }

    /// <summary>In a mixture, after a sum of the energy: Σ z z′ s over the pairs of each slot, in 1/L.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float* Shares()
    {
        for (int slot = 0; slot < _grid.Ions.Count; slot += Size)
        {
            Vector128<float> sum =
                T.SumOfFours(_receivedShares.Pointer[slot / Size]) + Vector128.Load(_ownShares.Pointer + slot);
            (sum / (float)(2 * _cutoff)).Store(_shares.Pointer + slot);
        }

        return _shares.Pointer;
    }

    /// <summary>Forgets a sum that was abandoned.</summary>
    public void Clear() => _received.Span.Clear();

    // A polynomial of degree 9, in two halves, which do not wait for each other.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Slope(T* c, T u, T u2)
    {
        T odd = T.MulAdd(c[9], u2, c[7]), even = T.MulAdd(c[8], u2, c[6]);
        odd = T.MulAdd(T.MulAdd(T.MulAdd(odd, u2, c[5]), u2, c[3]), u2, c[1]);
        even = T.MulAdd(T.MulAdd(T.MulAdd(even, u2, c[4]), u2, c[2]), u2, c[0]);
        return T.MulAdd(odd, u, even);
    }

    // Newton's step always falls short, and over all pairs that would show in u. A second one rounds both ways.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Refined(T x2, T twice) =>
        T.MulAdd(twice * T.All(0.125), T.MulSub(x2 * twice, twice, T.All(4)), twice);

    private void SumBlock<TKind>(int index)
        where TKind : struct, IPairKind
    {
        int block = _job.FirstBlock + index, done = 0;
        double energy = 0;
        Stress virial = default;
        fixed (int* list = _pairs.ListOf(block))
        {
            foreach (int column in _pairs.Layout.Blocks[block])
            {
                _job.Stop.ThrowIfCancellationRequested();
                var (first, end) = _grid.ClustersOf(column);
                (first, end) = (Size * first, Size * end);
                energy += _job.Besides switch
                {
                    Besides.Nothing => SumColumn<ForcesAlone, TKind>(first, end, list, ref done, null),
                    Besides.Stress => SumColumn<WithStress, TKind>(first, end, list, ref done, &virial),
                    _ when _isUnbiased => SumColumn<WithUnbiasedEnergy, TKind>(first, end, list, ref done, null),
                    _ => SumColumn<WithEnergy, TKind>(first, end, list, ref done, null),
                };
            }
        }

        (_energies[block], _virials[block]) = (energy, virial);
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SumColumn<TWanted, TKind>(nint firstSlot, nint endSlot, int* list, ref int done, Stress* virial)
        where TWanted : struct, IWanted
        where TKind : struct, IPairKind
    {
        T* c = _constants.Pointer, received = _received.Pointer, shares = _receivedShares.Pointer;
        float* emptiness = _grid.Emptiness, forces = _grid.Ions.Forces, charges = TKind.IsMixed ? _grid.Charges : null;
        nint stride = _grid.Ions.Stride;
        T scale = c[Terms - 1], one = T.All(1), rate = TKind.IsScreened ? T.All(_rate) : default;
        T c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5], c6 = c[6], c7 = c[7], c8 = c[8], c9 = c[9];
        T xx = default, yy = default, zz = default, xy = default, xz = default, yz = default;
        double total = 0;
        fixed (uint* x = _grid.Ions.At.X, y = _grid.Ions.At.Y, z = _grid.Ions.At.Z)
        {
            for (nint i = firstSlot; i < endSlot; i += T.Count / Size)
            {
                T ownX = T.EachFourTimes(x + i), ownY = T.EachFourTimes(y + i), ownZ = T.EachFourTimes(z + i);
                T ownEmpty = T.EachFourTimes((uint*)emptiness + i);
                T left = ownEmpty + *(T*)((float*)(c + 2 * Terms) + Size * (i & (Size - 1)));
                T fx = default, fy = default, fz = default, energy = default;
                T ownCharge = TKind.IsMixed ? T.EachFourTimes((uint*)charges + i) : default;

                // The row's own cluster comes first. The list has room past its end.
                nint j = i & -Size;
                int* next = list + done, last = list + (done = _pairs.EndOf(i));
                for (; next <= last; j = *next++, left = ownEmpty)
                {
                    T dx = T.SeparationOfFour(x + j, ownX), dy = T.SeparationOfFour(y + j, ownY);
                    T dz = T.SeparationOfFour(z + j, ownZ);
                    T r2 = T.MulAdd(dx, dx, T.MulAdd(dy, dy, T.MulAdd(dz, dz, left + T.Four(emptiness + j))));
                    T x2 = r2 * scale, u = one - x2, u2 = u * u, twice = T.TwiceInverseSqrt(x2);
                    T fine = TWanted.Energy ? Refined(x2, twice) : twice, bare = twice;
                    if (TKind.IsScreened)
                    {
                        T exponent = x2 * rate * fine;
                        fine *= TWanted.Unbiased ? _decay.Of(x2 * fine) : T.Decay(exponent);
                        bare = T.MulAdd(fine, exponent, fine);
                    }

                    // As in Slope, but with coefficients that can stay in registers.
                    T odd = T.MulAdd(T.MulAdd(T.MulAdd(T.MulAdd(c9, u2, c7), u2, c5), u2, c3), u2, c1);
                    T even = T.MulAdd(T.MulAdd(T.MulAdd(T.MulAdd(c8, u2, c6), u2, c4), u2, c2), u2, c0);
                    T strength = T.WhereLess(x2, one, T.MulAdd(twice * twice, bare, T.MulAdd(odd, u, even)));
                    T product = TKind.IsMixed ? ownCharge * T.Four(charges + j) : default;
                    if (TKind.IsMixed)
                        strength *= product;
                    if (TWanted.Energy)
                    {
                        // Taken from a larger float, a constant would always lose the same low bits.
                        T rest = Slope(c + Terms + 1, u, u2);
                        T s = T.WhereLess(x2, one, TWanted.Unbiased
                            ? fine - T.MulAdd(rest, u, c[Terms])
                            : T.MulSub(rest, u, fine - c[Terms]));
                        if (TKind.IsMixed)
                            shares[j / Size] += s *= product;
                        energy += s;
                    }

                    if (TWanted.Stress)
                    {
                        T alongX = strength * dx, alongY = strength * dy;
                        xx = T.MulAdd(alongX, dx, xx);
                        xy = T.MulAdd(alongX, dy, xy);
                        xz = T.MulAdd(alongX, dz, xz);
                        yy = T.MulAdd(alongY, dy, yy);
                        yz = T.MulAdd(alongY, dz, yz);
                        zz = T.MulAdd(strength * dz, dz, zz);
                    }

                    T* other = (T*)((float*)received + j * (3 * T.Count / Size));
                    fx = T.MulAdd(strength, dx, fx);
                    fy = T.MulAdd(strength, dy, fy);
                    fz = T.MulAdd(strength, dz, fz);
                    other[0] = T.MulAdd(strength, dx, other[0]);
                    other[1] = T.MulAdd(strength, dy, other[1]);
                    other[2] = T.MulAdd(strength, dz, other[2]);
                }

                T.StoreSumOfEachFour(fx, forces + i);
                T.StoreSumOfEachFour(fy, forces + stride + i);
                T.StoreSumOfEachFour(fz, forces + 2 * stride + i);
                if (TWanted.Energy)
                    total += T.Sum(energy);
                if (TWanted.Energy && TKind.IsMixed)
                    T.StoreSumOfEachFour(energy, _ownShares.Pointer + i);
            }
        }

        if (TWanted.Stress)
            *virial += new Stress(T.Sum(xx), T.Sum(yy), T.Sum(zz), T.Sum(xy), T.Sum(xz), T.Sum(yz));
        return total;
    }

    private readonly struct WithEnergy : IWanted
    {
        public static bool Energy => true;
    }

    private readonly struct WithUnbiasedEnergy : IWanted
    {
        public static bool Energy => true;

        public static bool Unbiased => true;
    }

    private readonly struct WithStress : IWanted
    {
        public static bool Energy => false;

        public static bool Stress => true;
    }

    private readonly struct ForcesAlone : IWanted
    {
        public static bool Energy => false;
    }
}
