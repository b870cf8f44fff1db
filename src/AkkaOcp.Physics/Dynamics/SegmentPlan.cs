using AkkaOcp.Physics.Fields;

namespace AkkaOcp.Physics.Dynamics;

/// <summary>How a chain's segments of real dynamics are run and read. Lags and lengths are in steps.</summary>
internal sealed record SegmentPlan
{
    /// <summary>
    /// A first window is so many lags long. The slope of a mean square is taken over its second half.
    /// </summary>
    public const int Window = 8;

    /// <summary>
    /// The lags of an ion's displacement, of the integrated currents, and of the correlation functions.
    /// </summary>
    public const int IonLags = 2 * Window, CurrentLags = 4 * Window, CurveLags = 48;

    /// <summary>In 1/ω_p.</summary>
    public required double Step { get; init; }

    public required Scheme Scheme { get; init; }

    public required ForceLayout Forces { get; init; }

    public required int Steps { get; init; }

    public required int IonLag { get; init; }

    public required int CurrentLag { get; init; }

    public required int CurveLag { get; init; }

    /// <summary>Between samples of the waves, or 0 without spectra.</summary>
    public int WaveLag { get; init; }

    /// <summary>A bound on the share of D and η that the step and the windows leave.</summary>
    public required double Bias { get; init; }

    /// <summary>In 1/ω_p.</summary>
    public double Duration => Steps * Step;

    /// <summary>
    /// The relative variance of η from one segment, if the stress is Gaussian and its window so many lags.
    /// </summary>
    public double ShearVariance(int lags = Window) => 8.0 / 3 * lags * CurrentLag / (Stress.Shears * Steps);
}
