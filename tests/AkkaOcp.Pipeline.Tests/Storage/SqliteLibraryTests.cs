using AkkaOcp.Pipeline.Storage;

namespace AkkaOcp.Pipeline.Tests.Storage;

public sealed class SqliteLibraryTests
{
    private const string Missing = "/a/e_sqlite3.so: cannot open shared object file: No such file or directory";

    [Theory]
    [InlineData("/lib64/libc.so.6: version `GLIBC_2.28' not found (required by /a/b.so)", "lacks version 2.28. Use")]
    [InlineData("/a/b.so: failed to map segment from shared object", "failed to map segment from shared object. Inst")]
    [InlineData(Missing, "e_sqlite3 is missing. Install")]
    public void A_library_that_does_not_load_is_explained(string line, string text) => Assert.Contains(
        text,
        SqliteLibrary.Explain($"Unable to load shared library 'e_sqlite3': \n{Missing}\n{line}\n{Missing}\n"),
        StringComparison.Ordinal);
}
