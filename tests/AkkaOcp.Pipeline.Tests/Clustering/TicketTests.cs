using AkkaOcp.Pipeline.Clustering;
using AkkaOcp.Pipeline.Clustering.Security;
using AkkaOcp.Sweeps;

namespace AkkaOcp.Pipeline.Tests.Clustering;

public sealed class TicketTests : IDisposable
{
    private readonly string _path = Path.GetTempFileName();
    private readonly Ticket _ticket = new(new Endpoint("::1", 7700), Ticket.NewCertificate());

    public void Dispose() => File.Delete(_path);

    [Fact]
    public void A_ticket_survives_an_editor_that_changes_its_encoding_and_line_ends()
    {
        _ticket.Write(_path);
        File.WriteAllText(
            _path, File.ReadAllText(_path).ReplaceLineEndings("\r\n") + "\r\n", System.Text.Encoding.Unicode);

        Ticket read = Ticket.Read(_path)!;

        Assert.Equal(_ticket.Coordinator, read.Coordinator);
        Assert.True(read.Admits(_ticket.Certificate));
        Assert.False(read.Admits(Ticket.NewCertificate()));
    }

    [Fact]
    public void A_mutated_ticket_is_refused_or_holds_the_same_certificate()
    {
        _ticket.Write(_path);
        byte[] intact = File.ReadAllBytes(_path);
        var random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < 200; trial++)
        {
            byte[] bytes = intact[..(trial % 4 == 0 ? random.Next(1, intact.Length) : intact.Length)];
            bytes[random.Next(trial % 2 == 0 ? bytes.Length : 100)] = (byte)random.Next(256);
            File.WriteAllBytes(_path, bytes);
            try
            {
                Assert.True(Ticket.Read(_path)!.Admits(_ticket.Certificate));
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.True(refused > 150);
    }

    [Theory]
    [InlineData("Node-1.example:7700", "node-1.example:7700")]
    [InlineData(" [::1]:0 ", "[::1]:0")]
    [InlineData("[FD00:0::1]:7", "[fd00::1]:7")]
    [InlineData("10.0.0.7", "10.0.0.7:0")]
    [InlineData("7700", null)]
    [InlineData(":7700", null)]
    [InlineData("node1:65536", null)]
    [InlineData("node1:-1", null)]
    [InlineData("tcp://node1:7700", null)]
    [InlineData("::1:7700", null)]
    public void Addresses_are_read_or_refused(string text, string? read) =>
        Assert.Equal(read, Endpoint.TryParse(text)?.ToString());
}
