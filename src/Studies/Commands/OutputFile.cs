using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies;

/// <summary>A file that <c>harness solve --out</c> writes. Nothing is formatted unless it is asked for.</summary>
internal sealed record OutputFile(string Name, Action<TextWriter> Write)
{
    public static OutputFile Csv(string name, IEnumerable<string> columns, IEnumerable<double[]> rows) => new(name, writer =>
    {
        writer.WriteLine(string.Join(',', columns));
        foreach (double[] row in rows)
        {
            writer.WriteLine(string.Join(',', row.Select(Numbers.Exact)));
        }
    });

    /// <summary>Values on an interval or its square, each beside its place.</summary>
    public static OutputFile Field(int dimension, IEnumerable<double> values, Func<int, (double X, double Y)> position) =>
        Csv("u.csv", dimension == 1 ? ["x", "u"] : ["x", "y", "u"], values.Select<double, double[]>((u, index) =>
        {
            (double x, double y) = position(index);
            return dimension == 1 ? [x, u] : [x, y, u];
        }));

    /// <summary>These columns of a history; by default all.</summary>
    public static OutputFile Of(History history, IReadOnlyList<string>? names = null)
    {
        names ??= history.Names;
        IReadOnlyList<double>[] columns = [.. names.Select(name => history[name])];
        return Csv("history.csv", names, columns[0].Select((_, row) => Array.ConvertAll(columns, column => column[row])));
    }
}
