namespace AkkaOcp.Cli.Tests.Commands;

[Collection(InProcess.Collection)]
public sealed class RefusalTests : IDisposable
{
    private readonly Ocp _ocp = new();

    public void Dispose() => _ocp.Dispose();

    [Theory]
    [InlineData("run --gamma -1 --n 100 --json", "--gamma: Γ must be positive, not \"-1\"")]
    [InlineData("run --gamma 1 --n 1", "--n: N must be at least 2, not \"1\"")]
    [InlineData("run --gamma 1 --n 1,000", "ambiguous")]
    [InlineData("run --gamma 1", "no n in the command")]
    [InlineData("run --gama 1 --n 100", "Did you mean --gamma?")]
    [InlineData("run --gamma 1 --n 100 --block_moves=5", "Did you mean --block-moves?")]
    [InlineData("run -n 100 --gamma 1", "Did you mean --n?")]
    [InlineData("run --n 100 --gamma", "--gamma needs a value")]
    [InlineData("run --gamma --n 100", "--gamma needs a value")]
    [InlineData("run --gamma 1 --n 100 200", "Write lists with commas")]
    [InlineData("run --gamma 1 --n 100 --seed 1 --seed 2", "--seed: One value")]
    [InlineData("run --gamma 1 --n 100 --workers 0", "--listen")]
    [InlineData("run --gamma 1 --n 100 --start bbc", "Did you mean bcc?")]
    [InlineData("run --gamma 1 --n 100 --akka-config none.conf", "no file none.conf")]
    [InlineData("run none.toml", "no file none.toml")]
    [InlineData("rnu --gamma 1", "Did you mean run?")]
    [InlineData("resume", "needs DIR")]
    [InlineData("resume none", "no folder none")]
    [InlineData("resume . --engine mesh", "It is an option of \"ocp run\"")]
    [InlineData("--json status .", "The command comes first")]
    [InlineData("status .", "holds no sweep")]
    [InlineData("report none", "no folder none")]
    [InlineData("init papre", "Did you mean paper?")]
    public async Task A_bad_command_is_refused_and_leaves_nothing(string line, string message)
    {
        (await _ocp.RunAsync(line)).ExpectRefusal(message);
        Assert.Empty(Directory.EnumerateFileSystemEntries(_ocp.Folder));
    }

    [Theory]
    [InlineData("gamma = [1]\nn = [100]\nmvoes = 5", "a.toml, line 3: Unknown key \"mvoes\"")]
    [InlineData("gamma = [1]\nn = = 100\nmoves = 5", "a.toml, line 2")]
    [InlineData("gamma = [1]\nn = [100]\nblock_moves = 1", "--block-moves")]
    public async Task A_bad_sweep_file_is_refused_and_leaves_nothing(string text, string message)
    {
        string file = _ocp.Write("a.toml", text);
        (await _ocp.RunAsync("run a.toml")).ExpectRefusal(message);
        Assert.Equal([file], Directory.EnumerateFileSystemEntries(_ocp.Folder));
    }

    [Fact]
    public async Task A_cell_beyond_the_memory_is_refused()
    {
        _ocp.Environment["DOTNET_GCHeapHardLimit"] = "10000000"; // Hexadecimal: 268 MB.
        (await _ocp.RunAsync("run --gamma 1 --n 5e7")).ExpectRefusal("N = 5e7", "memory", "168 MB");
        Assert.Empty(Directory.EnumerateFileSystemEntries(_ocp.Folder));
    }
}
