using System.Text;
using Harness.External;

namespace Harness.Tests.Tooling;

internal static class TableSamples
{
    public static List<Table> Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    public static List<Table> Read(byte[] bytes) => Contents(bytes).Tables;

    public static FileContents Contents(string text) => Contents(Encoding.UTF8.GetBytes(text));

    public static FileContents Contents(byte[] bytes) => TableFile.Read(new MemoryStream(bytes), "table");

    public static double[] Numbers(this Table table, string column) => table.Require(column).Values.ToArray();

    /// <summary>Other people's files, which lie beside the checkout and not in it.</summary>
    public static FileContents Published(string name) =>
        Repository.PathOf($"../shared/data/{name}") is var path && File.Exists(path)
            ? TableFile.Read(path, name)
            : throw new IgnoreException("The public data in ../shared/data is not part of the project, and is absent.");
}
