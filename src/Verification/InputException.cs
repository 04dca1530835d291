namespace Harness.Verification;

/// <summary>Bad usage or bad input. The command prints the message alone, and exits with code 2.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    /// <summary>A fault at a line of a file, counted from 1.</summary>
    public static InputException At(string file, long line, string cause) => new($"{file}:{line}: {cause}");
}
