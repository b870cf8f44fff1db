using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Model;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// g(r) and S(k) of each pair of species. A sample has one <see cref="StructureBin"/> for each of its
/// <see cref="StructureBin.Pairs"/>, with the centres taken from the first species and Re ρ_s ρ_t*/√(N_s N_t) for S.
/// </summary>
internal sealed class PartialMeasurement<T> : IMeasurement
    where T : unmanaged, ILanes<T>
{
    private readonly ChainSettings _settings;
    private readonly Charges _charges;
    private readonly RadialBins _bins;
    private readonly WaveShell[] _shells;
    private readonly NeighbourGrid _grid;
    private readonly int _stride;

    public PartialMeasurement(ChainSettings settings)
    {
        var (box, total) = (new Box(settings.N), new StructureMeasurement(settings));
        (_settings, _charges) = (settings, settings.Plasma.Charges(settings.N));
        (_bins, _shells, _stride, Interval) = (new RadialBins(box), WaveShell.Of(box), total.Stride, total.Interval);
        _grid = new NeighbourGrid(box, _bins.Range);
    }

    public long Interval { get; }

    public Resolution Resolution => Resolution.Quarter;

    public ReadOnlyMemory<double> Sample(in Moment moment)
    {
        var (ions, move, _, crew, stop) = moment;
        Position seed = new RandomStream(_settings, Purpose.Structure).Point(move);
        var random = new SplitMix((ulong)seed.X << 32 | seed.Y);
        (uint, uint, uint)[] waves = [.. _shells.Select(shell => shell.Draw(ref random))];
        Configuration[] species = [.. Enumerable.Range(0, _charges.Species).Select(s => _charges.Select(ions, s))];
        var densities = new double[waves.Length][][];
        crew.Run(waves.Length, wave =>
        {
            stop.ThrowIfCancellationRequested();
            densities[wave] = Array.ConvertAll(species, some => DensityWaves<T>.Sums(some, waves[wave]));
        });

        var sample = new List<double>();
        foreach (var (s, t) in StructureBin.Pairs(species.Length))
        {
            // A rare species needs all its ions as centres.
            int stride = Math.Clamp(species[s].Count / 300, 1, _stride), first = (int)(seed.Z % stride);
            int centres = (species[s].Count - first + stride - 1) / stride;
            var neighbours = new long[_bins.Count];
            if (s == 0)
                _grid.Fill(species[t]);
            crew.Run((centres + 255) / 256, slice =>
            {
                stop.ThrowIfCancellationRequested();
                int done = 256 * slice, count = Math.Min(256, centres - done);
                NeighbourCounts<T>.Add(_grid, _bins, species[s], first + done * stride, stride, count, neighbours);
            });
            neighbours[0] -= s == t ? centres : 0;
            double norm = 6 * Math.Sqrt((double)species[s].Count * species[t].Count);
            sample.AddRange(StructureBin.Pack(
                1, centres, neighbours, densities.Select(of => of[s].Zip(of[t], (a, b) => a * b).Sum() / norm)));
        }

        return sample.ToArray();
    }
}
