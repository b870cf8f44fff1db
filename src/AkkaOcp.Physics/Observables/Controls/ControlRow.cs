using static AkkaOcp.Physics.Observables.ControlSums;

namespace AkkaOcp.Physics.Observables;

/// <summary>The means of u and of the control variates over consecutive bins.</summary>
/// <param name="Samples">The samples in them.</param>
/// <param name="Means">As in a sample of <see cref="ControlSums"/>, but for the <see cref="Extra"/>.</param>
internal readonly record struct ControlRow(double Samples, double[] Means)
{
    /// <summary>In the count's place: K − 3N/2, or else the mean u of all moves less that of the samples.</summary>
    public const int Extra = 0;

    /// <summary>
    /// A short run takes the first few. The order is fixed, since one chosen by the data would flatter the error.
    /// </summary>
    public static IReadOnlyList<int> ByUse { get; } =
    [
        Extra, Sites, Mesh, SmoothForce, Pairs, Pairs + 1, Pairs + 2, Along, Along + 1, Across, Along + 2, Across + 1,
        Pairs + 3, .. Enumerable.Range(Waves, Hats),
        Along + 3, Across + 2, Pairs + 4, Along + 4, Across + 3, Pairs + 5, Along + 5, Across + 4, Across + 5,
    ];

    public static ControlRow[] OfEachSampled(SampledBin[] bins, bool isHybrid) =>
        [.. bins.Where(bin => bin.Controls is not null).Select(bin => Of([bin], isHybrid))];

    public static ControlRow Of(ReadOnlySpan<SampledBin> bins, bool isHybrid)
    {
        double[] sums = new double[Length];
        double moves = 0, extra = 0;
        foreach (var (bin, kinetic, controls) in bins)
        {
            (moves, extra) = (moves + bin.Moves, extra + bin.Moves * (isHybrid ? kinetic : bin.U));
            for (int i = 0; i < controls?.Length; i++)
                sums[i] += controls[i];
        }

        double[] means = Array.ConvertAll(sums, sum => sum / sums[0]);
        means[Extra] = extra / moves - (isHybrid ? 0 : means[ControlSums.Energy]);
        return new(sums[0], means);
    }
}
