namespace AkkaOcp.Sweeps;

/// <summary>Bad input or a refused request, with nothing changed. The message names the cause and the fix.</summary>
internal sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
