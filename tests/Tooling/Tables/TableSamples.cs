using System.Text;
using Harness.External;

namespace Harness.Tests.Tooling;

internal static class TableSamples
{
    public static List<Table> Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    public static List<Table> Read(byte[] bytes) => TableFile.Read(new MemoryStream(bytes), "table").Tables;

    public static double[] Numbers(this Table table, string column) => table.Require(column).Values.ToArray();

    /// <summary>Other people's files, which lie beside the checkout and not in it.</summary>
    public static List<Table> Published(string name) =>
        Repository.PathOf($"../shared/data/{name}") is var path && File.Exists(path)
            ? TableFile.Read(path, name).Tables
            : throw new IgnoreException("The public data in ../shared/data is not part of the project, and is absent.");
}
