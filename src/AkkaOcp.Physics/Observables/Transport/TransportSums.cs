using static AkkaOcp.Physics.Dynamics.SegmentPlan;

namespace AkkaOcp.Physics.Observables;

/// <summary>
/// The sums of one segment or more. Each mean square is scaled so that its slope against ω_p t is the coefficient, and
/// begins at the first lag. A correlation function begins at t = 0, and its integral is the coefficient.
/// </summary>
internal readonly struct TransportSums(double[] sums)
{
    public const string Name = "transport";

    private const int Head = 4, OfKinds = Head + 2 * CurrentLags + CurveLags;

    public double[] All => sums;

    /// <summary>The segments that count.</summary>
    public ref double Segments => ref sums[0];

    /// <summary>Those that a collision has spoilt.</summary>
    public ref double Lost => ref sums[1];

    /// <summary>The mean K over its canonical one, less 1.</summary>
    public ref double Heat => ref sums[2];

    /// <summary>The change of H, over the canonical K.</summary>
    public ref double Drift => ref sums[3];

    /// <summary>Of the integrated shear stress.</summary>
    public Span<double> Shear => sums.AsSpan(Head, CurrentLags);

    /// <summary>Of the distance between the centres of two kinds of ions.</summary>
    public Span<double> Separation => sums.AsSpan(Head + CurrentLags, CurrentLags);

    public Span<double> StressCorrelation => sums.AsSpan(Head + 2 * CurrentLags, CurveLags);

    public static TransportSums Empty(int kinds) => new(new double[OfKinds + kinds * (IonLags + CurveLags)]);

    public Span<double> Displacement(int kind) => sums.AsSpan(OfKinds + kind * (IonLags + CurveLags), IonLags);

    public Span<double> VelocityCorrelation(int kind) =>
        sums.AsSpan(OfKinds + kind * (IonLags + CurveLags) + IonLags, CurveLags);
}
