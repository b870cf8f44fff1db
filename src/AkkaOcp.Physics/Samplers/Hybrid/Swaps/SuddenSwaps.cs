using System.Numerics;
using System.Runtime.CompilerServices;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;
using AkkaOcp.Physics.Samplers.Metropolis;

namespace AkkaOcp.Physics.Samplers.Hybrid;

/// <summary>
/// Metropolis swaps of unlike ions at rest. With δ = z_j − z_i a swap changes U by
/// Γ [δ (φ_i − φ_j) − δ² (v_ij − v_ii)], so only one that is made needs a sum over the ions.
/// </summary>
/// <param name="cell">Its ions are swapped in place.</param>
/// <param name="field">Gives the potentials to begin with.</param>
internal sealed class SuddenSwaps(Cell cell, IForceField field)
{
    private readonly double[] _potentials = new double[cell.Box.N], _values = new double[PairSums.Chunk + 8];
    private readonly Configuration _separations = new(PairSums.Chunk);

    /// <summary>Tries so many, by the random numbers from the first on, and returns how many were made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run(in RandomStream random, long first, int count, Crew crew, CancellationToken stop)
    {
        var (ions, charges, potentials) = (cell.Ions, cell.Charges, _potentials);
        field.Ions.Load(ions);
        field.ForcesAndEnergy(crew, stop);
        field.Shares(potentials, stop);
        for (int ion = 0; ion < potentials.Length; ion++)
            potentials[ion] *= cell.Box.Side / charges.Of(ion);

        int made = 0;
        for (long index = first; index < first + count; index++)
        {
            var (i, _, threshold) = MetropolisRule.ProposeSwap(random, index, charges, out int j);
            double delta = charges.Of(j) - charges.Of(i), linear = delta * (potentials[i] - potentials[j]);
            double most = MostPair(ions[i].Minus(ions[j]), cell.Plasma.Kappa * cell.Box.Side);
            if (cell.Coupling * (linear - delta * delta * most) > threshold)
                continue;
            double pair = cell.Sums.ExactPotential(ions, j, j + 1, ions[i]) / charges.Of(j) - cell.Sums.AtContact;
            if (!(cell.Coupling * (linear - delta * delta * pair) < threshold))
                continue;

            stop.ThrowIfCancellationRequested();
            var (atI, atJ) = (potentials[i] - delta * pair, potentials[j] + delta * pair);
            AddField(ions[i], delta);
            AddField(ions[j], -delta);
            (ions[i], ions[j], potentials[i], potentials[j]) = (ions[j], ions[i], atJ, atI);
            made++;
        }

        return made;
    }

    /// <summary>A bound on v_ij − v_ii of any potential, in 1/L, that spares most swaps the pair's own sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MostPair(Position apart, double kappaL)
    {
        double x = (int)apart.X, y = (int)apart.Y, z = (int)apart.Z;
        return Position.Side / Math.Sqrt(x * x + y * y + z * z) + 1.5 + kappaL;
    }

    // The ion on that very spot gets no finite value, and its caller sets it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddField(Position source, double charge)
    {
        Configuration ions = cell.Ions;
        for (int start = 0; start < ions.Count; start += PairSums.Chunk)
        {
            int count = Math.Min(PairSums.Chunk, ions.Count - start);
            Subtract(ions.X, source.X, _separations.X);
            Subtract(ions.Y, source.Y, _separations.Y);
            Subtract(ions.Z, source.Z, _separations.Z);
            cell.Sums.Tabulate(_separations, 0, count, _values);
            Span<double> potentials = _potentials.AsSpan(start, count);
            for (int k = 0; k < potentials.Length; k++)
                potentials[k] += charge * _values[k];

            void Subtract(uint[] axis, uint origin, uint[] into)
            {
                for (int k = 0; k < count; k += Vector<uint>.Count)
                    (new Vector<uint>(axis, start + k) - new Vector<uint>(origin)).CopyTo(into, k);
            }
        }
    }
}
