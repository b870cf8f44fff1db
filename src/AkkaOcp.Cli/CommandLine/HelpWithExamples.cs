using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace AkkaOcp.Cli.CommandLine;

/// <summary>The usual help, followed by the command's examples.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    private static readonly string[] FirstSteps =
    [
        "ocp eos --gamma 50                        the equation of state, at once",
        "ocp run --gamma 3 --target-error 1e-4     the energy for N → ∞, to that error",
        "ocp init quick && ocp run quick.toml      a first sweep, with a report",
        "ocp init --help                           sweeps for melting, screening, mixtures and the paper",
        "ocp run --help",
    ];

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int code = usual.Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in (parseResult.CommandResult.Command as OcpCommand)?.Examples ?? FirstSteps)
            output.WriteLine($"  {example}");
        return code;
    }
}
