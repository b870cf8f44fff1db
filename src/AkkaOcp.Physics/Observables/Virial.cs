using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;
using AkkaOcp.Physics.Potentials;

namespace AkkaOcp.Physics.Observables;

/// <summary>Reads a sum of <see cref="Virial{T}"/>'s samples as means.</summary>
internal readonly struct VirialSums(double[] sums)
{
    public double Samples => sums[0];

    public double U => sums[1] / sums[0];

    /// <summary>In nkT.</summary>
    public double Pressure => (sums[1] - sums[2]) / (3 * sums[0]);
}

/// <summary>
/// What the pressure of a screened plasma needs: at a fixed screening length it is (u − κ ∂u/∂κ)/3, in nkT. A sample
/// is [1, u, κ ∂u/∂κ]. Both are pair sums, split into near ions and a mesh. The derivative is taken of the split's
/// tables, in double precision, so it is as accurate as the energy.
/// </summary>
internal sealed class Virial<T> : IMeasurement
    where T : unmanaged, IFloatLanes<T>
{
    private const int Nodes = 8192, IonsPerSlice = 512;
    private const double SpacingsPerCutoff = 4.75, Nudge = 1e-4;

    private readonly ChainSettings _settings;
    private readonly Box _box;
    private readonly Charges _charges;
    private readonly double _cutoff;
    private readonly NeighbourGrid _grid;
    private readonly Part _energy, _slope;

    public Virial(ChainSettings settings, SamplerKind sampler)
    {
        Interval = 4000 + (sampler == SamplerKind.Hybrid ? 100L : 25L) * settings.N;
        (_settings, _box, _charges) = (settings, new Box(settings.N), settings.Plasma.Charges(settings.N));
        int points = Points(_box);
        _cutoff = SpacingsPerCutoff / points;
        _grid = new NeighbourGrid(_box, _cutoff * _box.Side);
        _energy = Combine(points, (1, 1));
        _slope = Combine(points, (1 + Nudge, 0.5 / Nudge), (1 - Nudge, -0.5 / Nudge));
    }

    /// <summary>A sample takes about a microsecond for each ion, so this adds a twentieth to a run.</summary>
    public long Interval { get; }

    public Resolution Resolution => Resolution.MeasuredBin;

    public static long Bytes(ChainSettings settings) =>
        24L * settings.N + 18L * new MeshGrid(Points(new Box(settings.N))).Length;

    public ReadOnlyMemory<double> Sample(in Moment moment)
    {
        var (crew, stop) = (moment.Crew, moment.Stop);
        _grid.Fill(_charges.Tagged(moment.Ions));
        foreach (var mesh in new[] { _energy.Mesh, _slope.Mesh })
        {
            mesh.Fill(_grid.Sorted, crew, stop);
            mesh.Solve(crew);
        }

        var sums = new (double U, double Slope)[(_box.N + IonsPerSlice - 1) / IonsPerSlice];
        crew.Run(sums.Length, slice =>
        {
            stop.ThrowIfCancellationRequested();
            sums[slice] = Sum(slice * IonsPerSlice, Math.Min(_box.N, (slice + 1) * IonsPerSlice));
        });
        double unit = _settings.Gamma / (_box.Side * _box.N);
        return _energy.Mesh.IsSaturated
            ? default
            : new[] { 1, unit * sums.Sum(x => x.U), unit * sums.Sum(x => x.Slope) };
    }

    private static int Points(Box box) => MeshGrid.Sizes.FirstOrDefault(size => size >= box.Side, MeshGrid.Sizes[^1]);

    // A weighted sum of the potentials of several κ, each a multiple of the chain's.
    private Part Combine(int points, params (double Factor, double Weight)[] terms)
    {
        CoulombSplit[] splits = [.. terms.Select(term => new CoulombSplit(
            _cutoff, points, FineForceGrade.SplitDegree, term.Factor * _settings.Kappa * _box.Side))];
        double Total(Func<CoulombSplit, double> of) =>
            splits.Zip(terms, (split, term) => term.Weight * of(split)).Sum();

        var mesh = new ChargeMesh<T, FineForceGrade>(
            points, _cutoff, _charges, k => Total(x => x.Transform(k, x.Screening(k))));
        double[] table = [.. Enumerable.Range(0, Nodes + 2).Select(node =>
            Math.Max(1e-12, _cutoff * node / Nodes)).Select(r => r * Total(x => x.Short(r * r)))];
        double own = Total(x => new EwaldSum(kappa: x.Kappa).AtContact) - mesh.MeanOwnPotential;
        return new(mesh, table, _charges.MeanSquare * own / 2 - _charges.PairsPerIon * Total(x => x.ShortIntegral));
    }

    private (double U, double Slope) Sum(int first, int last)
    {
        Configuration ions = _grid.Sorted;
        Span<(int Start, int End)> runs = stackalloc (int, int)[_grid.MostRuns];
        double u = 0, slope = 0, reach = _cutoff * Position.Side;
        double[] energies = _energy.Table, slopes = _slope.Table;
        for (int ion = first; ion < last; ion++)
        {
            Position at = ions[ion];
            double ownU = _energy.Mesh.Read(at) / 2.0, ownSlope = _slope.Mesh.Read(at) / 2.0;
            foreach (var (start, end) in runs[.._grid.FindRuns(at, runs)])
            {
                for (int other = Math.Max(start, ion + 1); other < end; other++)
                {
                    double x = (int)(ions.X[other] - at.X), y = (int)(ions.Y[other] - at.Y);
                    double z = (int)(ions.Z[other] - at.Z), r2 = x * x + y * y + z * z;
                    if (r2 >= reach * reach)
                        continue;
                    double r = Math.Sqrt(r2), place = r * (Nodes / reach);
                    double weight = _charges.OfTagged(ions[other]) * Position.Side / r;
                    int node = (int)place;
                    ownU += weight * double.Lerp(energies[node], energies[node + 1], place - node);
                    ownSlope += weight * double.Lerp(slopes[node], slopes[node + 1], place - node);
                }
            }

            u += _charges.OfTagged(at) * ownU + _energy.Constant;
            slope += _charges.OfTagged(at) * ownSlope + _slope.Constant;
        }

        return (u, slope);
    }

    /// <param name="Mesh">For the smooth part.</param>
    /// <param name="Table">r times the short part, up to r_c.</param>
    /// <param name="Constant">For each ion, in 1/L.</param>
    private sealed record Part(ChargeMesh<T, FineForceGrade> Mesh, double[] Table, double Constant);
}
