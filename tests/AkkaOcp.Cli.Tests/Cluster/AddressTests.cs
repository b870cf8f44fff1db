namespace AkkaOcp.Cli.Tests.Cluster;

/// <summary>Two hosts, each a network namespace, joined by one cable. The coordinator's is called "head".</summary>
public sealed class AddressTests : IDisposable
{
    private static readonly string[] Namespace = ["unshare", "--map-root-user", "--mount", "--net", "--uts"];

    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Theory]
    [InlineData("fd00:7::", "0.0.0.0:0", "127.0.1.1")] // IPv6 alone, and the name is loopback, as on Debian.
    [InlineData("fd00:7::", "[FD00:7:0::1]:0", "")]
    [InlineData("10.7.0.", "head:0", "10.7.0.9 10.7.0.1 10.8.0.1")] // The first is silent, the last has no route.
    public async Task A_worker_finds_the_address_that_leads_to_the_sweep(string network, string listen, string names)
    {
        OcpResult trial = await _ocp.ShellAsync("ip link add up0 type veth peer name down0", Namespace);
        Assert.SkipUnless(trial.ExitCode == 0, $"No network can be made here: {trial.Errors}");
        _ocp.Write("hosts", string.Concat(
            names.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(address => $"{address} head\n")));
        _ocp.Environment["RESOLV_MULTI"] = "on";
        string prefix = network.Contains(':') ? "/64 nodad" : "/24";

        OcpResult run = await _ocp.ShellAsync(
            $"""
            set -e
            echo 'hosts: files' > nsswitch.conf
            mount --bind hosts /etc/hosts; mount --bind nsswitch.conf /etc/nsswitch.conf; mount -t tmpfs none /run
            hostname head; ip netns add node
            ip link add up0 type veth peer name down0 netns node
            ip address add 10.8.0.1/24 dev lo; ip link set lo up
            ip address add {network}1{prefix} dev up0; ip link set up0 up
            ip -n node address add {network}2{prefix} dev down0
            ip -n node link set down0 up; ip -n node link set lo up
            nsenter --net=/run/netns/node ocp worker --join a/cluster.ticket --workers 1 --wait 1m &
            ocp run --gamma 1 --n 30 --warmup 1e3 --moves 1e4 --out a --workers 0 --listen '{listen}' --wait 1m --json
            wait $!
            """,
            Namespace);

        Assert.True(run.Expect(0).Json.GetProperty("complete").GetBoolean());
    }
}
