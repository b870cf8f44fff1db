using System.Runtime.InteropServices;

namespace AkkaOcp.Cli.Tests.Harness;

/// <summary>
/// A child inherits the signals that its parent ignores or blocks, and would never see a test send one. A script's
/// background job ignores SIGINT, for one, and <c>nohup</c> SIGHUP.
/// </summary>
internal static class InheritedSignals
{
    private const nint Ignored = 1;

    /// <summary>SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ, SIGUSR1 and SIGUSR2.</summary>
    private static readonly int[] Numbers =
        OperatingSystem.IsLinux() ? [1, 2, 3, 15, 24, 25, 10, 12] : [1, 2, 3, 15, 24, 25, 30, 31];

    /// <summary>Gives the defaults to the children of this thread. This process ignores what it did before.</summary>
    public static void Reset()
    {
        if (OperatingSystem.IsWindows())
            return;

        // A handler is not inherited, so one that does nothing takes the place of ignoring. It must be native code.
        nint nothing = NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "getpid");
        nint[] action = new nint[32];
        foreach (int signal in Numbers)
        {
            if (GetAction(signal, 0, action) == 0 && action[0] == Ignored)
                _ = SetHandler(signal, nothing);
        }

        int replace = OperatingSystem.IsLinux() ? 2 : 3;
        _ = SetMask(replace, new byte[128], 0);
    }

    [DllImport("libc", EntryPoint = "sigaction")]
    private static extern int GetAction(int signal, nint none, [Out] nint[] action);

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetHandler(int signal, nint handler);

    [DllImport("libc", EntryPoint = "pthread_sigmask")]
    private static extern int SetMask(int how, byte[] blocked, nint none);
}
