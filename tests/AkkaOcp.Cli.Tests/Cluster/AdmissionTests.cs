using System.Net;
using System.Net.Sockets;
using AkkaOcp.Pipeline.Clustering;
using AkkaOcp.Pipeline.Clustering.Security;

namespace AkkaOcp.Cli.Tests.Cluster;

public sealed class AdmissionTests : IDisposable
{
    private const string Plan = "--gamma 1 --n 30 --warmup 1e4 --block-moves 1e4";

    private readonly TestCluster _cluster = new(Plan);

    private Ocp Ocp => _cluster.Ocp;

    public void Dispose() => _cluster.Dispose();

    [Fact]
    public async Task Strangers_get_nothing_and_do_not_disturb_the_sweep()
    {
        _cluster.StartCoordinator(moves: 50_000);
        await _cluster.Coordinator.WaitForAsync("Listening on");
        Ticket ticket = Ticket.Read(Ocp.PathOf("a/cluster.ticket"))!;
        if (!OperatingSystem.IsWindows())
            Assert.Equal(
                UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Ocp.PathOf("a/cluster.ticket")));

        // TLS may answer with one alert, whose record has 7 bytes.
        Assert.InRange(await BytesAnsweredAsync(ticket.Coordinator.Port, "GET / HTTP/1.0\r\n\r\n"u8.ToArray()), 0, 7);

        (ticket with { Certificate = Ticket.NewCertificate() }).Write(Ocp.PathOf("other.ticket"));
        (await Ocp.RunAsync("worker --join other.ticket")).ExpectRefusal("not the ticket of the sweep");

        Ocp.Write("old.conf", "akka.cluster.app-version = 0.0.9");
        (await Ocp.RunAsync("worker --join a/cluster.ticket --akka-config old.conf"))
            .ExpectRefusal("turned away", "0.0.9");

        (await Ocp.RunAsync($"run {Plan} --out b --listen {ticket.Coordinator}")).ExpectRefusal("the port is in use");
        Assert.False(Directory.Exists(Ocp.PathOf("b")));

        OcpProcess worker = _cluster.StartWorker();
        OcpResult run = (await _cluster.Coordinator.ExitAsync()).Expect(0);
        (await worker.ExitAsync()).Expect(0);
        Assert.Equal(2, run.Errors.Split("has joined").Length);
    }

    [Fact]
    public async Task A_worker_names_a_damaged_ticket_and_gives_up_on_a_missing_coordinator()
    {
        new Ticket(new Endpoint("127.0.0.1", TestCluster.FreePort()), Ticket.NewCertificate())
            .Write(Ocp.PathOf("ticket"));
        Ocp.Write("cut", File.ReadAllText(Ocp.PathOf("ticket"))[..300]);

        (await Ocp.RunAsync("worker --join cut")).ExpectRefusal("cut is damaged");
        OcpResult lonely = (await Ocp.Start("worker --join ticket --wait 1s").ExitAsync()).Expect(1);

        Assert.Contains("Gave up after 1 s of waiting for the coordinator", lonely.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("--listen 127.0.0.1:0", 1)]
    public async Task Only_listen_opens_a_port(string option, int ports)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads /proc.");
        OcpProcess run = Ocp.Start($"run --gamma 1 --n 30 --moves 1e10 --workers 1 --out a {option}");
        await run.WaitUntilAsync(() => File.Exists(Ocp.PathOf("a/results.json")));
        run.Freeze();

        string?[] open = [.. Directory.GetFiles($"/proc/{run.Id}/fd").Select(path => new FileInfo(path).LinkTarget)];
        IEnumerable<string> sockets = Directory.GetFiles($"/proc/{run.Id}/net", "tcp*").SelectMany(File.ReadLines)
            .Select(line => $"socket:[{line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[9]}]");
        Assert.Equal(ports, sockets.Intersect(open).Count());
    }

    private static async Task<long> BytesAnsweredAsync(int port, byte[] request)
    {
        CancellationToken cancelled = TestContext.Current.CancellationToken;
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, port, cancelled);
        await client.GetStream().WriteAsync(request, cancelled);
        using var answer = new MemoryStream();

        // The connection may end with a reset.
        await client.GetStream().CopyToAsync(answer, cancelled).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return answer.Length;
    }
}
