namespace Harness.External;

/// <summary>One time of a series. It is read only if it is asked for.</summary>
/// <param name="Time">NaN if the series does not give it. The frame's own contents still may.</param>
/// <param name="Source">The file to blame.</param>
/// <param name="Contents">Reads it, and throws as a <see cref="Format"/>'s reader does.</param>
internal sealed record Frame(double Time, string Source, Func<FileContents> Contents)
{
    public const int Most = 1_000_000;

    /// <inheritdoc cref="TableFile.Read(DataFile, ArrayHint?)"/>
    public FileContents Read() => Blame.On(Source, () => Contents().Checked(Source));
}
