namespace Harness.External;

/// <summary>The files that are built into the program for <c>harness init</c>.</summary>
internal static class Embedded
{
    public static string[] Names => typeof(Embedded).Assembly.GetManifestResourceNames();

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
