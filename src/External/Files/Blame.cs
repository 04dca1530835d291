using Harness.Verification;

namespace Harness.External;

/// <summary>Gives what a reader throws the name of its file, and puts it down to the right party.</summary>
internal static class Blame
{
    /// <exception cref="InputException">
    /// The file is at fault: the reader threw <see cref="InvalidDataException"/> or <see cref="EndOfStreamException"/>.
    /// </exception>
    /// <exception cref="UnreadableException">
    /// It may be sound: the reader threw <see cref="NotSupportedException"/>, or the system failed us.
    /// </exception>
    public static T On<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (EndOfStreamException)
        {
            throw new InputException($"{source}: the file ends before its data does");
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{source}: {error.Message}");
        }
        catch (NotSupportedException error)
        {
            throw new UnreadableException($"{source}: {error.Message}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UnreadableException($"{source}: cannot be read: {error.Message}");
        }
        catch (Exception error) when (Room.RanOut(error))
        {
            throw Room.Refusal(source, "read");
        }
    }
}
