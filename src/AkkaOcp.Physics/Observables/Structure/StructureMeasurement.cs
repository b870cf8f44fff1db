using AkkaOcp.Physics.Chains;
using AkkaOcp.Physics.Fields;
using AkkaOcp.Physics.Numerics;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// Measures g(r) and S(k) of a chain's configuration, which it only reads. A sample costs O(N): it takes a random
/// share of the ions as centres, and a random few of each shell's wave vectors. Both choices follow from the chain's
/// settings and the move number.
/// </summary>
internal sealed class StructureMeasurement : IMeasurement
{
    private const int CentresPerSlice = 256;

    private readonly ChainSettings _settings;
    private readonly RadialBins _bins;
    private readonly WaveShell[] _shells;
    private readonly NeighbourKernel _countNeighbours;
    private readonly WaveKernel _structureFactor;
    private NeighbourGrid? _grid;

    public StructureMeasurement(ChainSettings settings)
    {
        var box = new Box(settings.N);
        (_settings, _bins, _shells) = (settings, new RadialBins(box), WaveShell.Of(box));
        (_countNeighbours, _structureFactor) = Processor.Width switch
        {
            VectorWidth.Bits512 => Kernels<Float512>(),
            VectorWidth.Bits256 => Kernels<Float256>(),
            _ => Kernels<Float128>(),
        };
    }

    private delegate void NeighbourKernel(
        NeighbourGrid grid, RadialBins bins, Configuration around, int first, int stride, int centres, long[] totals);

    private delegate double WaveKernel(Configuration ions, (uint A, uint B, uint C) n);

    /// <summary>One ion in so many is a centre. The two halves of a sample then cost about the same.</summary>
    public int Stride => Math.Clamp((_settings.N + 299) / 300, 1, 8);

    /// <summary>
    /// Moves between samples, chosen so that these add about an eighth to a run: 46 sweeps at N = 100, where moves
    /// are cheap, and under two at N = 10⁶.
    /// </summary>
    public long Interval => 4000 + _settings.N switch
    {
        <= 10_000 and var n => 6L * n,
        <= 100_000 and var n => 30_000 + 3L * n,
        var n => 180_000 + 3L * n / 2,
    };

    public Resolution Resolution => Resolution.Quarter;

    /// <summary>The sums of one configuration, as <see cref="StructureBin"/> reads them.</summary>
    public ReadOnlyMemory<double> Sample(in Moment moment)
    {
        var (ions, move, _, crew, stop) = moment;
        Position seed = new RandomStream(_settings, Purpose.Structure).Point(move);
        var random = new SplitMix((ulong)seed.X << 32 | seed.Y);
        int stride = Stride, first = (int)(seed.Z % stride), centres = (ions.Count - first + stride - 1) / stride;
        var waves = new (uint, uint, uint)[_shells.Length];
        for (int shell = 0; shell < waves.Length; shell++)
            waves[shell] = _shells[shell].Draw(ref random);

        NeighbourGrid grid = _grid ??= new NeighbourGrid(_bins.Box, _bins.Range);
        grid.Fill(ions);
        var neighbours = new long[_bins.Count];
        var sk = new double[waves.Length];
        crew.Run(waves.Length + (centres + CentresPerSlice - 1) / CentresPerSlice, slice =>
        {
            stop.ThrowIfCancellationRequested();
            int done = (slice - waves.Length) * CentresPerSlice, count = Math.Min(CentresPerSlice, centres - done);
            if (slice < waves.Length)
                sk[slice] = _structureFactor(ions, waves[slice]);
            else
                _countNeighbours(grid, _bins, grid.Sorted, first + done * stride, stride, count, neighbours);
        });
        neighbours[0] -= centres;
        return StructureBin.Pack(1, centres, neighbours, sk);
    }

    private static (NeighbourKernel, WaveKernel) Kernels<T>()
        where T : unmanaged, ILanes<T> => (NeighbourCounts<T>.Add, DensityWaves<T>.StructureFactor);
}
