using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// Reads a file without the <c>flock</c> that .NET puts on all that it opens. NFS and SMB make that a lock on every
/// byte, which collides with SQLite's: the reader would fail during a save, or hold the save up.
/// </summary>
internal static class UnlockedFile
{
    private static readonly int ReadOnlyAndCloseOnExec = OperatingSystem.IsLinux() ? 0x80000 : 0x1000000;

    public static FileStream OpenRead(string path)
    {
        if ((OperatingSystem.IsLinux() || OperatingSystem.IsMacOS())
            && Open(Encoding.UTF8.GetBytes(Path.GetFullPath(path) + '\0'), ReadOnlyAndCloseOnExec) is >= 0 and var file)
        {
            return new FileStream(new SafeFileHandle(file, ownsHandle: true), FileAccess.Read, 0);
        }

        // Where the call above has failed, this fails with the right exception.
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
    }

    /// <summary>Makes a new file with the same content, and waits until that is on the disk.</summary>
    public static void Copy(string path, string copy)
    {
        using FileStream source = OpenRead(path);
        using var target = new FileStream(copy, FileMode.CreateNew, FileAccess.Write);
        source.CopyTo(target, 1 << 20);
        target.Flush(flushToDisk: true);
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
