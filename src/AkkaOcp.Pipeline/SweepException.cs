namespace AkkaOcp.Pipeline;

/// <summary>A fault outside the program, such as a full disk. The message names the cause and the fix.</summary>
public sealed class SweepException : Exception
{
    internal SweepException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
