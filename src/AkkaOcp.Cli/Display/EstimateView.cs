using AkkaOcp.Cli.Estimating;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Planning.Input;

namespace AkkaOcp.Cli.Display;

/// <summary>The table of <c>--dry-run</c>.</summary>
internal static class EstimateView
{
    public static void Print(SweepEstimate estimate)
    {
        Terminal.Print($"{estimate.Name}: {Amounts.Of(estimate.Points.Count, "point")}, to run in {estimate.Out}");
        Terminal.Print();
        bool replicated = estimate.Points.Any(point => point.Replicas > 1);
        var table = new TextTable(
            ">Γ", ">N", "potential", ">κ", "mixture", "state", "sampler", "estimator", "engine", ">replicas",
            ">warm-up", ">moves", ">core time", ">memory", ">disk");
        bool reduced = estimate.Points.Any(point => point.Estimator == EstimatorKind.Reduced);
        bool hybrid = estimate.Points.Any(point => point.Sampler == SamplerKind.Hybrid);
        foreach (PointEstimate point in estimate.Points)
        {
            table.Add(
                Values.Show(point.Gamma),
                Values.Show(point.N),
                Values.Show(point.Potential),
                ResultsView.Screening(point.Kappa),
                ResultsView.Label(point.Mixture),
                ResultsView.Asked(point.State),
                hybrid ? Values.Show(point.Sampler) : null,
                reduced ? Values.Show(point.Estimator) : null,
                Values.Show(point.Engine),
                replicated ? Values.Show(point.Replicas) : null,
                Amounts.Moves(point.WarmupMoves),
                Amounts.Moves(point.Moves),
                point.Seconds > 0 ? Amounts.Time(point.Seconds) : "done",
                Amounts.Bytes(point.MemoryBytes),
                Amounts.Bytes(point.DiskBytes));
        }

        table.Print();
        Terminal.Print();
        Terminal.Print(
            $"About {Amounts.Time(estimate.Seconds)} on {Amounts.Of(estimate.Workers, "worker")} here, " +
            $"with {Amounts.Bytes(estimate.MemoryBytes)} of memory and {Amounts.Bytes(estimate.DiskBytes)} of disk.");
    }
}
