using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Cli.Display;

/// <summary>Shows a running sweep on standard error.</summary>
internal interface IProgressView : IDisposable
{
    void Show(SweepResults results, IReadOnlySet<PointKey> running);

    /// <summary>The limits of a Γ whose last point has just finished.</summary>
    void Show(IReadOnlyList<LimitResult> limits);
}
