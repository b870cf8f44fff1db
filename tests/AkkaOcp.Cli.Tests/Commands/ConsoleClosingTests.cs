using System.Runtime.InteropServices;
using AkkaOcp.Cli.Running;

namespace AkkaOcp.Cli.Tests.Commands;

public sealed class ConsoleClosingTests
{
    [Theory]
    [InlineData(true, PosixSignal.SIGHUP, true)]
    [InlineData(true, PosixSignal.SIGTERM, true)]
    [InlineData(true, PosixSignal.SIGINT, false)]
    [InlineData(false, PosixSignal.SIGTERM, false)]
    public void Only_a_handler_whose_return_ends_the_process_waits(bool isWindows, PosixSignal signal, bool waits)
    {
        var closing = new ConsoleClosing(isWindows);
        var handler = new Thread(() => closing.AwaitSave(signal)) { IsBackground = true };

        handler.Start();

        Assert.Equal(waits, !handler.Join(waits ? TimeSpan.FromSeconds(0.1) : Ocp.Patience));
        closing.NoteSaved();
        Assert.True(handler.Join(Ocp.Patience));
    }
}
