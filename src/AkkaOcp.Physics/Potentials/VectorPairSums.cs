using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Potentials;

/// <summary>The loops behind <see cref="PairSums"/>. Lanes past the end read the padding, and are masked.</summary>
internal sealed unsafe class VectorPairSums<TPair, TFloat, TDouble>(TPair pair, Charges? charges) : PairSums
    where TPair : struct, IPairPotential
    where TFloat : unmanaged, ILanes<TFloat>
    where TDouble : unmanaged, ILanes<TDouble>
{
    // From the kernel's 2v in 2³²/L to v in 1/L.
    private const double Unit = Position.Side / 2;

    private readonly TFloat _dipoleSigns = AlternatingSigns();
    private readonly ChargeTable<TFloat>? _table = charges is { IsUniform: false } ? new(charges) : null;
    private readonly CornerSums<TFloat>? _corners = pair.Corners<TFloat>();

    // Were it read-only, each call would copy it.
#pragma warning disable IDE0044
    private TPair _pair = pair;
#pragma warning restore IDE0044

    public override double Mean => _pair.Mean;

    public override double AtContact => _pair.AtContact;

    private void* Table => _table is { } table ? table.Pointer : null;

    public override double Background(Box box) => _pair.Background(box);

    public override double Screening(double k) => _pair.Screening(k);

    public override double Plain(Position a, Position b) => _pair.Plain(
        (int)(a.X - b.X) / Position.Side, (int)(a.Y - b.Y) / Position.Side, (int)(a.Z - b.Z) / Position.Side);

    public override double FastChange(Configuration ions, int start, int end, int skip, Position from, Position to) =>
        _corners is null
            ? Change<TFloat, PlainPairs>(ions, start, end, skip, from, to, TFloat.All(1))
            : TFloat.Sum(_corners.Change(ions, start, end, skip, from, to, null));

    public override double FastChangeOfEnds(Configuration ends, int start, int end, Position from, Position to) =>
        _corners is not null
            ? TFloat.Sum(_dipoleSigns * _corners.Change(ends, start, end, -1, from, to, Table))
        : _table is null ? Change<TFloat, PlainPairs>(ends, start, end, -1, from, to, _dipoleSigns)
        : Change<TFloat, MixedPairs>(ends, start, end, -1, from, to, _dipoleSigns);

    public override double ExactChange(Configuration ions, int start, int end, int skip, Position from, Position to) =>
        Change<TDouble, PlainPairs>(ions, start, end, skip, from, to, TDouble.All(1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double ExactPotential(Configuration ions, int start, int end, Position at)
    {
        TDouble ax = TDouble.Origin(at.X), ay = TDouble.Origin(at.Y), az = TDouble.Origin(at.Z);
        TDouble sum = default, index = TDouble.Indices, count = TDouble.All(end - start);
        TDouble offset = TDouble.All(_pair.KernelOffset);
        fixed (uint* x = ions.X, y = ions.Y, z = ions.Z)
        {
            for (nint j = start; j < end; j += TDouble.Count, index += TDouble.All(TDouble.Count))
            {
                TDouble v = _pair.Kernel(
                    TDouble.Separation(x + j, ax), TDouble.Separation(y + j, ay), TDouble.Separation(z + j, az));
                sum += TDouble.WhereLess(index, count, v - offset);
            }
        }

        return Unit * TDouble.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Tabulate(Configuration separations, int start, int end, Span<double> values)
    {
        Span<TDouble> vectors = MemoryMarshal.Cast<double, TDouble>(values);
        TDouble zero = TDouble.Origin(0);
        fixed (uint* x = separations.X, y = separations.Y, z = separations.Z)
        {
            for (int j = start, next = 0; j < end; j += TDouble.Count)
            {
                TDouble v = _pair.Kernel(
                    TDouble.Separation(x + j, zero), TDouble.Separation(y + j, zero), TDouble.Separation(z + j, zero));
                vectors[next++] = (v - TDouble.All(_pair.KernelOffset)) * TDouble.All(Unit);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddForces(
        Configuration ions, int ion, int start, int end, double weight, float* forces, nint stride)
    {
        Position at = ions[ion];
        TFloat ax = TFloat.Origin(at.X), ay = TFloat.Origin(at.Y), az = TFloat.Origin(at.Z);
        TFloat sumX = default, sumY = default, sumZ = default, charge = TFloat.All(weight);
        fixed (uint* x = ions.X, y = ions.Y, z = ions.Z)
        {
            for (nint j = start; j < end; j += TFloat.Count)
            {
                _pair.Push(
                    TFloat.Separation(x + j, ax), TFloat.Separation(y + j, ay), TFloat.Separation(z + j, az),
                    out TFloat fx, out TFloat fy, out TFloat fz);
                if (end - j < TFloat.Count)
                {
                    TFloat left = TFloat.All(end - j);
                    fx = TFloat.WhereLess(TFloat.Indices, left, fx);
                    fy = TFloat.WhereLess(TFloat.Indices, left, fy);
                    fz = TFloat.WhereLess(TFloat.Indices, left, fz);
                }

                *(TFloat*)(forces + j) += charge * fx;
                *(TFloat*)(forces + stride + j) += charge * fy;
                *(TFloat*)(forces + 2 * stride + j) += charge * fz;
                sumX += fx;
                sumY += fy;
                sumZ += fz;
            }
        }

        forces[ion] -= (float)(weight * TFloat.Sum(sumX));
        forces[stride + ion] -= (float)(weight * TFloat.Sum(sumY));
        forces[2 * stride + ion] -= (float)(weight * TFloat.Sum(sumZ));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long CountInSphere(Configuration ions, Position centre)
    {
        TDouble ax = TDouble.Origin(centre.X), ay = TDouble.Origin(centre.Y), az = TDouble.Origin(centre.Z);
        TDouble sum = default, index = TDouble.Indices, count = TDouble.All(ions.Count);
        TDouble one = TDouble.All(1), reach2 = TDouble.All(Aaep.Reach * Aaep.Reach);
        fixed (uint* x = ions.X, y = ions.Y, z = ions.Z)
        {
            for (nint j = 0; j < ions.Count; j += TDouble.Count, index += TDouble.All(TDouble.Count))
            {
                TDouble first = Aaep.SquaredDistances(
                    TDouble.Separation(x + j, ax), TDouble.Separation(y + j, ay), TDouble.Separation(z + j, az),
                    out TDouble second);
                TDouble images = TDouble.WhereLess(first, reach2, one) + TDouble.WhereLess(second, reach2, one);
                sum += TDouble.WhereLess(index, count, images);
            }
        }

        return (long)TDouble.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Change<T, TKind>(
        Configuration ions, int start, int end, int skip, Position from, Position to, in T signs)
        where T : unmanaged, ILanes<T>
        where TKind : struct, IPairKind
    {
        void* table = TKind.IsMixed ? Table : null;
        T fx = T.Origin(from.X), fy = T.Origin(from.Y), fz = T.Origin(from.Z);
        T tx = T.Origin(to.X), ty = T.Origin(to.Y), tz = T.Origin(to.Z);
        T sum = default;
        fixed (uint* x = ions.X, y = ions.Y, z = ions.Z)
        {
            for (int j = start; j < end; j += T.Count)
            {
                T after = _pair.Kernel(T.Separation(x + j, tx), T.Separation(y + j, ty), T.Separation(z + j, tz));
                T before = _pair.Kernel(T.Separation(x + j, fx), T.Separation(y + j, fy), T.Separation(z + j, fz));
                T change = TKind.IsMixed ? (after - before) * T.Lookup(x + j, table) : after - before;
                if (end - j < T.Count || (uint)(skip - j) < T.Count)
                    change = Lanes.Only(end - j, skip - j, change);
                sum += change;
            }
        }

        return Unit * T.Sum(sum * signs);
    }

    private static TFloat AlternatingSigns()
    {
        uint* signs = stackalloc uint[TFloat.Count];
        for (int lane = 0; lane < TFloat.Count; lane++)
            signs[lane] = lane % 2 == 0 ? uint.MaxValue : 1;
        return TFloat.Separation(signs, TFloat.Origin(0));
    }
}
