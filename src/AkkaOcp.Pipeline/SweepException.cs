namespace AkkaOcp.Pipeline;

/// <summary>A fault outside the program, such as a full disk. The message names the cause and the fix.</summary>
internal sealed class SweepException(string message, Exception? cause = null) : Exception(message, cause);
