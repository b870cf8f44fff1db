using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;

namespace AkkaOcp.Benchmarks;

/// <summary>A value with its standard error.</summary>
internal readonly record struct Measured(double Value, double Error)
{
    public static Measured operator -(Measured a, Measured b) => new(a.Value - b.Value, double.Hypot(a.Error, b.Error));

    public static Measured operator -(Measured a, double b) => a with { Value = a.Value - b };

    /// <summary>u of one chain with the reduced estimator, analysed as a sweep's point is.</summary>
    public static Measured Energy(ChainSettings settings, long moves)
    {
        settings = settings with { Estimator = EstimatorKind.Reduced };
        var chain = Chain.Start(settings);
        IReadOnlyList<Block> blocks = chain.Advance(moves);
        PointPlan plan = new PointPlan { Settings = settings, Moves = moves }.With(chain.Recipe);
        ChainEstimate? estimate = ChainEstimate.Of(plan, new ChainRecord(chain.Summary, blocks, 0, []));
        return new(estimate?.U ?? double.NaN, estimate?.Error ?? double.NaN);
    }

    /// <summary>What this says of a bound on its size, at two errors.</summary>
    public string Verdict(double bound) => Math.Abs(Value) + 2 * Error <= bound ? "holds"
        : Math.Abs(Value) - 2 * Error > bound ? "EXCEEDED"
        : "unresolved";

    public override string ToString() => $"{Value:0.00e0} ± {Error:0.0e0}";
}
