using AkkaOcp.Cli.Display;
using AkkaOcp.Files.Results;

namespace AkkaOcp.Cli.Running;

/// <summary>In mid-run, a result file that cannot be written is only a warning, and each is given once.</summary>
internal sealed class FileTrouble
{
    private readonly HashSet<string> _said = [];

    public void WarnOf(Action write)
    {
        try
        {
            write();
        }
        catch (ResultFileException fault)
        {
            if (_said.Add(fault.Message))
                Terminal.Warn(fault.Message);
        }
    }
}
