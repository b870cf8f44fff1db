using AkkaOcp.Cli.Tests.Cluster;
using AkkaOcp.Cli.Tests.Faults;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(Scheduling))]

namespace AkkaOcp.Cli.Tests.Harness;

/// <summary>Starts the longest collections first, so that none of them ends the run alone.</summary>
internal sealed class Scheduling : ITestCollectionOrderer
{
    private static readonly string[] Longest =
        [InProcess.Collection, nameof(KillTests), nameof(NodeLossTests), nameof(ClusterDiskTests)];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
    [
        .. testCollections.OrderByDescending(collection => Longest.Any(
            name => collection.TestCollectionDisplayName.Contains(name, StringComparison.Ordinal))),
    ];
}
