namespace AkkaOcp.Files.Tests.Edges;

/// <summary>A few cases of the benchmark "edges", in small cells.</summary>
public class EdgeTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 16)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Physics_holds_anywhere_in_the_accepted_space(int seed)
    {
        var at = EdgeCase.Draw(seed, mostIons: 40);

        Guarantees guarantees = new Guarantees(at, moves: 60_000).Run();

        Assert.All(guarantees.Checks, check => Assert.True(check.Fault is null, $"{at}: {check}"));
    }
}
