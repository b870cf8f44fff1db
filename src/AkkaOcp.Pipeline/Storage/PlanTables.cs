using AkkaOcp.Physics;
using AkkaOcp.Physics.Chains;
using AkkaOcp.Pipeline.Protocol;
using AkkaOcp.Sweeps.Planning;
using Microsoft.Data.Sqlite;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>The plan in the journal, with the starting configurations that it names by their checksums.</summary>
internal static class PlanTables
{
    /// <summary>Stores the starts and then the plan, so a plan never names a start that is not there.</summary>
    public static void Store(SqliteConnection connection, SweepPlan plan, int largestValue)
    {
        var checksums = new Dictionary<Configuration, string>();
        var message = new Proto.SweepPlan { Name = plan.Name };
        foreach (PointPlan point in plan.Points)
        {
            message.Points.Add(PlanCodec.Encode(point));
            if (point.Given is not { } given)
                continue;
            if (!checksums.TryGetValue(given, out string? checksum))
                checksums[given] = checksum = StoreStart(connection, given, largestValue);
            message.Points[^1].Given = checksum;
        }

        byte[] bytes = Seal.Pack(message);
        if (connection.Run("SELECT 1 FROM plan WHERE message = $1", bytes) is null)
            connection.Run("REPLACE INTO plan VALUES (1, $1)", bytes);
    }

    public static SweepPlan Load(SqliteConnection connection, Func<PointPlan, ChainSummary?> started)
    {
        byte[] bytes = connection.Run("SELECT message FROM plan") as byte[]
            ?? throw new InvalidDataException("the plan is missing");
        Proto.SweepPlan plan = Proto.SweepPlan.Parser.ParseFrom(Seal.Open(bytes));
        Dictionary<string, Configuration> starts = plan.Points
            .Where(point => point.HasGiven).Select(point => point.Given).Distinct()
            .ToDictionary(checksum => checksum, checksum => LoadStart(connection, checksum));
        return new SweepPlan(
            plan.Name,
            [.. plan.Points.Select(point => PlanCodec.Decode(point, starts.GetValueOrDefault(point.Given), started))]);
    }

    private static string StoreStart(SqliteConnection connection, Configuration given, int largestValue)
    {
        string checksum = given.Checksum();
        if (connection.Run("SELECT 1 FROM start WHERE checksum = $1", checksum) is not null)
            return checksum;

        // An empty value stands for one in pieces.
        byte[] positions = PositionCodec.Pack(given);
        if (positions.Length > largestValue)
        {
            Pieces.Write(connection, checksum, 0, positions, largestValue);
            positions = [];
        }

        connection.Run("INSERT INTO start VALUES ($1, $2)", checksum, positions);
        return checksum;
    }

    private static Configuration LoadStart(SqliteConnection connection, string checksum)
    {
        var positions = connection.Run("SELECT positions FROM start WHERE checksum = $1", checksum) as byte[];
        return PositionCodec.Unpack((positions is [] ? Pieces.Read(connection, checksum, 0) : positions)
            ?? throw new InvalidDataException("a starting configuration is missing"));
    }
}
