using AkkaOcp.Sweeps;
using AkkaOcp.Sweeps.Planning;

namespace AkkaOcp.Pipeline.Tests.Storage;

public sealed class DamageTests : IDisposable
{
    private const string Newest = "WHERE sequence_number = (SELECT max(sequence_number) FROM snapshot)";

    private readonly TestSweep _sweep = new();

    public void Dispose() => _sweep.Dispose();

    [Theory]
    [InlineData($"UPDATE snapshot SET snapshot = unhex(substr(hex(snapshot), 1, length(snapshot)) || '00FF00FF' "
        + $"|| substr(hex(snapshot), length(snapshot) + 9)) {Newest}", "the one before")]
    [InlineData($"UPDATE snapshot SET snapshot = substr(snapshot, 1, 5) {Newest}", "the one before")]
    [InlineData($"UPDATE snapshot SET snapshot = NULL {Newest}", "the one before")]
    [InlineData($"UPDATE snapshot SET manifest = 'checkpoinu.1' {Newest}", "the one before")]
    [InlineData($"UPDATE snapshot SET serializer_id = 7400 {Newest}", "the one before")]
    [InlineData($"UPDATE snapshot SET snapshot = (SELECT snapshot FROM snapshot ORDER BY sequence_number) {Newest}",
        "the one before")]
    [InlineData($"DELETE FROM snapshot {Newest}", "the one before")]
    [InlineData("UPDATE snapshot SET snapshot = zeroblob(length(snapshot))", "its start")]
    public async Task A_damaged_checkpoint_costs_time_and_changes_no_result(string damage, string from)
    {
        await _sweep.RunAsync(Plans.Point(moves: 15_000));
        await _sweep.RunAsync(Plans.Point(moves: 35_000));
        _sweep.Sql(damage);
        _sweep.Stored.AssertUndisturbed(Plans.Point(moves: 35_000));

        await _sweep.RunAsync(Plans.Point(moves: 50_000));

        Assert.Contains(from, Assert.Single(_sweep.Notices), StringComparison.Ordinal);
        _sweep.Stored.AssertUndisturbed(Plans.Point(moves: 50_000));
    }

    [Theory]
    [InlineData("")]
    [InlineData($"DELETE FROM snapshot {Newest}")]
    public async Task A_save_that_was_cut_off_before_its_commit_does_not_count(string alsoLost)
    {
        await _sweep.RunAsync(Plans.Point(moves: 15_000));
        await _sweep.RunAsync(Plans.Point(moves: 45_000));
        _sweep.Sql($"DELETE FROM journal WHERE ordering = (SELECT max(ordering) FROM journal); {alsoLost}");
        _sweep.Stored.AssertUndisturbed(Plans.Point(moves: 15_000));

        await _sweep.RunAsync(Plans.Point(moves: 25_000));

        Assert.Empty(_sweep.Notices);
        _sweep.Stored.AssertUndisturbed(Plans.Point(moves: 25_000));
    }

    [Theory]
    [InlineData("PRAGMA user_version = 1000", "newer")]
    [InlineData("PRAGMA application_id = 0", "another program")]
    [InlineData("DELETE FROM journal WHERE sequence_number = 2", "damaged")]
    [InlineData("UPDATE journal SET message = zeroblob(length(message)) WHERE sequence_number = 2", "damaged")]
    [InlineData("UPDATE journal SET deleted = 1 WHERE sequence_number = 2", "damaged")]
    [InlineData("ALTER TABLE snapshot RENAME created TO createe", "damaged")]
    [InlineData("DELETE FROM plan", "damaged")]
    [InlineData("DROP TABLE journal", "damaged")]
    [InlineData("DROP TABLE snapshot", "damaged")]
    public async Task A_database_that_cannot_be_trusted_is_refused_and_left_as_it_is(string damage, string named)
    {
        await _sweep.RunAsync(Plans.Point());
        _sweep.Sql(damage);

        AssertRefused(named);
    }

    [Theory]
    [InlineData("journal", "sequence_number = 2")]
    [InlineData("journal", "ordering = (SELECT max(ordering) FROM journal)")]
    [InlineData("snapshot", "sequence_number = (SELECT max(sequence_number) FROM snapshot)")]
    public async Task Any_altered_column_is_refused_or_changes_no_result(string table, string row)
    {
        string[] values =
            ["1", "-1", "4611686018427387904", "0.5", "NULL", "x'00'", "'block.1'", "'commit.1'", "'aaep/1/40/1'"];
        await _sweep.RunAsync(Plans.Point(moves: 15_000));
        await _sweep.RunAsync(Plans.Point(moves: 25_000));
        byte[] intact = File.ReadAllBytes(_sweep.Journal);
        var columns = (string)_sweep.Sql($"SELECT group_concat(name) FROM pragma_table_info('{table}')")!;
        foreach (var (column, value) in columns.Split(',').SelectMany(column => values.Select(v => (column, v))))
        {
            _sweep.Restore(intact);
            if (Record.Exception(() => _sweep.Sql($"UPDATE {table} SET {column} = {value} WHERE {row}")) is not null)
                continue;
            if (Record.Exception(() => _sweep.Stored) is not null)
            {
                AssertRefused("is damaged");
                continue;
            }

            Exception? fault = await Record.ExceptionAsync(async () =>
            {
                _sweep.Stored.AssertUndisturbed(Plans.Point(moves: 25_000));
                await _sweep.RunAsync(Plans.Point(moves: 35_000));
                _sweep.Stored.AssertUndisturbed(Plans.Point(moves: 35_000));
            });
            Assert.True(fault is null, $"With {column} = {value}: {fault}");
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(50)]
    [InlineData(5000)]
    [InlineData(40_960)]
    public async Task A_truncated_database_is_refused(int length)
    {
        await _sweep.RunAsync(Plans.Point());
        File.WriteAllBytes(_sweep.Journal, File.ReadAllBytes(_sweep.Journal)[..length]);

        AssertRefused("damaged");
    }

    [Fact]
    public async Task Random_damage_is_refused_or_harmless_and_never_gives_other_numbers()
    {
        PointPlan point = Plans.Point(moves: 25_000);
        await _sweep.RunAsync(point);
        byte[] intact = File.ReadAllBytes(_sweep.Journal);
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 200; trial++)
        {
            byte[] bytes = [.. intact];
            random.NextBytes(bytes.AsSpan(random.Next(bytes.Length - 64), random.Next(1, 64)));
            File.WriteAllBytes(_sweep.Journal, bytes);
            try
            {
                _sweep.Stored.AssertUndisturbed(point);
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, 199);
    }

    private void AssertRefused(string named)
    {
        string[] before = _sweep.Files();
        _sweep.AssertRefused(named);
        Assert.Equal(before, _sweep.Files());
    }
}
