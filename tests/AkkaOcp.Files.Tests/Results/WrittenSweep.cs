using AkkaOcp.Files.Results;
using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Sweeps.Analysis;
using AkkaOcp.Sweeps.Planning;
using AkkaOcp.Sweeps.Records;
using AkkaOcp.Sweeps.Results;

namespace AkkaOcp.Files.Tests.Results;

/// <summary>A small sweep of real chains, written to a temporary folder. Its last point has not started.</summary>
public sealed class WrittenSweep : IDisposable
{
    internal const string Name = "</title><script>alert(\"x\")</script> \\ & =1+1";

    public WrittenSweep()
        : this(
            from gamma in new[] { 0.1, 1, 10 }
            from n in new[] { 16, 32, 64, 100 }
            from potential in n == 64 ? new[] { Potential.Aaep, Potential.Ewald } : [Potential.Aaep]
            orderby potential, gamma, n
            select new PointPlan
            {
                Settings = new() { Gamma = gamma, N = n, Potential = potential, BlockMoves = 8000 },
                Moves = gamma < 10 ? 20_000 : 30_000,
                Structure = n == 64,
                FitMinN = gamma < 10 ? null : 20,
            },
            unstarted: 1)
    {
    }

    internal WrittenSweep(IEnumerable<PointPlan> points, int unstarted = 0)
    {
        var plan = new SweepPlan(Name, [.. points]);
        var chains = plan.Points.SkipLast(unstarted).ToDictionary(point => new ChainKey(point.Key, 0), point =>
        {
            var chain = Chain.Start(point.Settings);
            chain.Measure(point.Observables);
            var blocks = chain.Advance(point.Moves);
            return new ChainRecord(chain.Summary, blocks, 0.5, ["=1+1", "b, \"c\""]);
        });
        Record = new(plan, chains, new Dictionary<ChainKey, string>());
        Results = SweepAnalysis.Analyse(Record);
        ResultFiles.Write(Folder, Record, Results);
    }

    internal string Folder { get; } = Directory.CreateTempSubdirectory("ocp-results-").FullName;

    internal SweepRecord Record { get; }

    internal SweepResults Results { get; }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    internal string PathOf(string name) => Path.Combine(Folder, name);
}
