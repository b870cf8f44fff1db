namespace AkkaOcp.Sweeps;

/// <summary>
/// Bad input or a refused request, with nothing changed. The message names the cause and the fix, by the flags of
/// <c>ocp</c>.
/// </summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
