namespace Harness.Reporting;

/// <summary>The style sheets that are built into this assembly.</summary>
internal static class Styles
{
    public static string Page { get; } = Load("page.css");

    public static string Plot { get; } = Load("plot.css");

    private static string Load(string name)
    {
        using var reader = new StreamReader(typeof(Styles).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
