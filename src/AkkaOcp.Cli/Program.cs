using System.Text;
using AkkaOcp.Cli.CommandLine;
using AkkaOcp.Cli.Running;

RuntimeRestart.IfLimited();
StopSignals.NoteProcessStart();
ProcessLimits.Watch();
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

return await Dispatcher.RunAsync(args);
