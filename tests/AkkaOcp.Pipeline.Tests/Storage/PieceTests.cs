using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Pipeline.Tests.Storage;

/// <summary>With the limit on a value lowered, 40 ions are stored as 10⁸ would be.</summary>
public sealed class PieceTests : IDisposable
{
    private const int Limit = 200;
    private const string Newest = "version = (SELECT max(version) FROM piece)";

    private readonly TestSweep _sweep = new();

    public PieceTests() => _sweep.Configure($"ocp.journal.largest-value = {Limit}b");

    public void Dispose() => _sweep.Dispose();

    [Fact]
    public async Task A_large_start_and_large_checkpoints_are_stored_in_pieces_and_resume()
    {
        Chain source = Chain.Start(Plans.Point(gamma: 5).Settings);
        Configuration given = source.Checkpoint().Ions;
        PointPlan point = Plans.Point() with { Given = given };
        point = point with { Settings = point.Settings with { Start = StartKind.Given } };

        foreach (long moves in new[] { 15_000, 25_000, 35_000 })
            await _sweep.RunAsync(point with { Moves = moves });

        Assert.Empty(_sweep.Notices);
        _sweep.Stored.AssertUndisturbed(point, 35_000);
        Assert.Equal(given.Checksum(), _sweep.Stored.Plan.Points[0].Given!.Checksum());
        Assert.Equal(
            _sweep.Stored.Chains[point.Chain()].Summary.Checksum,
            StoredSweep.LatestConfiguration(_sweep.Folder, point.Chain()).Ions.Checksum());
        Assert.Equal((long)Limit, _sweep.Sql("""
            SELECT max(length(bytes)) FROM (
                SELECT bytes FROM piece UNION SELECT snapshot FROM snapshot UNION SELECT positions FROM start)
            """));
        Assert.Equal(3L, _sweep.Sql("SELECT count(*) FROM piece WHERE position = 0"));
    }

    [Fact]
    public async Task A_chain_goes_from_snapshots_to_pieces_and_back()
    {
        OperatingOptions lowered = _sweep.Options;
        _sweep.Configure("");
        await _sweep.RunAsync(Plans.Point(moves: 15_000));

        _sweep.Options = lowered;
        await _sweep.RunAsync(Plans.Point(moves: 25_000));
        _sweep.Configure("");
        await _sweep.RunAsync(Plans.Point(moves: 35_000));
        await _sweep.RunAsync(Plans.Point());

        Assert.Empty(_sweep.Notices);
        Assert.Equal(0L, _sweep.Sql("SELECT count(*) FROM piece"));
        _sweep.Stored.AssertUndisturbed(Plans.Point());
    }

    [Theory]
    [InlineData($"DELETE FROM piece WHERE position = 200 AND {Newest}")]
    [InlineData($"UPDATE piece SET bytes = zeroblob(200) WHERE position = 200 AND {Newest}")]
    [InlineData($"UPDATE piece SET position = 4096 WHERE position = 0 AND {Newest}")]
    public async Task A_damaged_piece_costs_time_and_changes_no_result(string damage)
    {
        await _sweep.RunAsync(Plans.Point(moves: 15_000));
        await _sweep.RunAsync(Plans.Point(moves: 35_000));
        _sweep.Sql(damage);

        await _sweep.RunAsync(Plans.Point());

        Assert.Contains("the one before", Assert.Single(_sweep.Notices), StringComparison.Ordinal);
        _sweep.Stored.AssertUndisturbed(Plans.Point());
    }

    // A checkpoint is one array. Its positions stay outside protobuf, and the cluster sends it in chunks.
    [Fact]
    public void The_positions_of_the_largest_cell_leave_room_in_an_array() =>
        Assert.InRange((long)ChainSettings.MaxN * PositionCodec.BytesPerIon, 0, Array.MaxLength - 500_000_000);
}
