using System.Runtime.InteropServices;
using System.Text;
using static SQLitePCL.raw;

namespace AkkaOcp.Pipeline.Storage;

/// <summary>
/// SQLite's layers over the file system of Unix, changed in two ways. A writer's takes a path as it is given, so that
/// the journal and its logs are reached through the <see cref="Gate"/>. A reader's can make, write and delete neither.
/// On Windows they are SQLite's own, and null is its default.
/// </summary>
internal static class Vfs
{
    private const string Prefix = "ocp-";
    private const int KeptFiles = SQLITE_OPEN_MAIN_DB | SQLITE_OPEN_MAIN_JOURNAL | SQLITE_OPEN_WAL;
    private const int VfsOfConnection = 27;

    private static readonly Lock Registering = new();

    /// <summary>By name, each with the callbacks that must outlive it.</summary>
    private static readonly Dictionary<string, Methods> Registered = [];

    private static readonly OnConnect FullSync = SyncFully;

    private delegate int OpenFile(nint vfs, nint name, nint file, int flags, nint grantedFlags);

    private delegate int DeleteFile(nint vfs, nint name, int syncFolder);

    private delegate int FullPath(nint vfs, nint name, int room, nint full);

    private delegate int OnConnect(nint connection, nint error, nint routines);

    /// <summary>The name of the layer for a connection that writes. Its paths must be full ones.</summary>
    public static string? Writing(Locking locking) =>
        Derive(locking, "write", methods => methods with { FullPath = AsGiven });

    public static string? Reading(Locking locking) => Derive(locking, "read", methods => methods with
    {
        Open = (vfs, name, file, flags, granted) => methods.Open(vfs, name, file, ReadOnly(flags), granted),
        Delete = (_, _, _) => SQLITE_READONLY,
    });

    private static int ReadOnly(int flags) => (flags & KeptFiles) == 0
        ? flags
        : (flags & ~(SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE)) | SQLITE_OPEN_READONLY;

    private static string? Derive(Locking locking, string purpose, Func<Methods, Methods> change)
    {
        if (OperatingSystem.IsWindows())
            return locking == Locking.None ? "win32-none" : null;
        string parent = locking switch { Locking.None => "unix-none", Locking.Folder => "unix-dotfile", _ => "unix" };
        string name = $"{Prefix}{purpose}-{parent}";
        lock (Registering)
        {
            if (Registered.ContainsKey(name))
                return name;
            SqliteLibrary.Require();
            Methods methods = change(Marshal.PtrToStructure<Methods>(Find(Text(parent))));
            (methods.Version, methods.Name) = (Math.Min(methods.Version, 3), Marshal.StringToCoTaskMemUTF8(name));
            nint layer = Marshal.AllocHGlobal(Marshal.SizeOf<Methods>());
            Marshal.StructureToPtr(methods, layer, fDeleteOld: false);
            if (Register(layer, 0) != SQLITE_OK || RunOnConnect(FullSync) != SQLITE_OK)
                throw new InvalidOperationException("SQLite does not accept ocp's layer over the file system.");
            Registered[name] = methods;
            return name;
        }
    }

    private static int AsGiven(nint vfs, nint name, int room, nint full)
    {
        byte[] path = Text(Marshal.PtrToStringUTF8(name)!);
        if (path.Length > room)
            return SQLITE_CANTOPEN;
        Marshal.Copy(path, 0, full, path.Length);
        return SQLITE_OK;
    }

    // On macOS a plain fsync leaves a save in the drive's cache. Akka.Persistence opens connections of its own, and a
    // connection string cannot hold a pragma. Other databases in this process are left alone.
    private static int SyncFully(nint connection, nint error, nint routines) =>
        Control(connection, 0, VfsOfConnection, out nint vfs) == SQLITE_OK
        && Marshal.PtrToStringUTF8(Marshal.ReadIntPtr(vfs, (int)Marshal.OffsetOf<Methods>(nameof(Methods.Name))))!
            .StartsWith(Prefix, StringComparison.Ordinal)
            ? Execute(connection, Text("PRAGMA fullfsync = ON"), 0, 0, 0)
            : SQLITE_OK;

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport(SqliteLibrary.Name, EntryPoint = "sqlite3_vfs_find")]
    private static extern nint Find(byte[] name);

    [DllImport(SqliteLibrary.Name, EntryPoint = "sqlite3_vfs_register")]
    private static extern int Register(nint vfs, int asDefault);

    [DllImport(SqliteLibrary.Name, EntryPoint = "sqlite3_auto_extension")]
    private static extern int RunOnConnect(OnConnect callback);

    [DllImport(SqliteLibrary.Name, EntryPoint = "sqlite3_file_control")]
    private static extern int Control(nint connection, nint schema, int operation, out nint result);

    [DllImport(SqliteLibrary.Name, EntryPoint = "sqlite3_exec")]
    private static extern int Execute(nint connection, byte[] sql, nint callback, nint argument, nint error);

    /// <summary>C's <c>sqlite3_vfs</c>, in its version 3.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Methods
    {
        public int Version, FileSize, LongestPath;
        public nint Next, Name, Data;
        public OpenFile Open;
        public DeleteFile Delete;
        public nint Access;
        public FullPath FullPath;

        [MarshalAs(UnmanagedType.ByValArray, SizeConst = 12)]
        public nint[] Others;
    }
}

/// <summary>How a connection keeps others out.</summary>
internal enum Locking
{
    File,

    /// <summary>By making a folder beside the database.</summary>
    Folder,

    /// <summary>Not at all. It maps no memory either.</summary>
    None,
}
