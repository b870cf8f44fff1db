using System.Net;
using System.Net.Sockets;

namespace AkkaOcp.Cli.Tests.Cluster;

/// <summary>
/// Forwards a loopback port. The first connection to carry so many bytes inward is held there for good.
/// </summary>
internal sealed class StallingProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private int _stalled;

    public StallingProxy(int target, long stallAfter)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = ForwardAsync(await _listener.AcceptTcpClientAsync(), target, stallAfter);
        });
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public bool HasStalled => Volatile.Read(ref _stalled) > 0;

    public void Dispose() => _listener.Dispose();

    private async Task ForwardAsync(TcpClient accepted, int target, long stallAfter)
    {
        using TcpClient outside = accepted, inside = new();
        await inside.ConnectAsync(IPAddress.Loopback, target);
        Task outward = inside.GetStream().CopyToAsync(outside.GetStream());
        byte[] buffer = new byte[1 << 16];
        long carried = 0;
        for (int count; (count = await outside.GetStream().ReadAsync(buffer)) > 0; carried += count)
        {
            if (carried > stallAfter && Interlocked.Exchange(ref _stalled, 1) == 0)
            {
                await outward;
                return;
            }

            await inside.GetStream().WriteAsync(buffer.AsMemory(0, count));
        }
    }
}
