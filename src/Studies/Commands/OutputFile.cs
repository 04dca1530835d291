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

    public static OutputFile Of(History history)
    {
        IReadOnlyList<double>[] columns = [.. history.Names.Select(name => history[name])];
        return Csv("history.csv", history.Names, columns[0].Select((_, row) => Array.ConvertAll(columns, column => column[row])));
    }
}
