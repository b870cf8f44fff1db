using System.Text;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Commands;
using AkkaOcp.Cli.Running;

RuntimeRestart.IfLimited();
StopSignals.NoteProcessStart();
ProcessLimits.Watch();
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

return await Dispatcher.RunAsync(
    args,
    new RunCommand(),
    new ResumeCommand(),
    new StatusCommand(),
    new ReportCommand(),
    new WorkerCommand(),
    new InitCommand(),
    new ExportCommand(),
    new EnergyCommand(),
    new MadelungCommand(),
    new EosCommand(),
    new TheoryCommand(),
    new FitCommand());
