using System.Globalization;
using Harness.Studies;
using Harness.Verification;

namespace Harness.Tests.Regression;

/// <summary>Holds a solve to its last accepted output. That proves only that nothing changed, never that it is right.</summary>
internal static class Snapshot
{
    private const int RowsKept = 12;

    /// <summary>Processors round differently, with and without fused multiply-add, so numbers match to a tolerance.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>
    /// Verifies the quantities, and a spread of rows from each CSV file, against <c>Snapshots/name.verified.txt</c>.
    /// </summary>
    public static async Task Verify(string name, SolverCommand solver, params string[] settings)
    {
        SolverOutput output = solver.Run(new Arguments(solver, settings), CancellationToken.None);
        output.Failure.ShouldBeNull();
        string text = string.Join('\n',
        [
            $"{solver.Name} {string.Join(' ', settings)}",
            .. from quantity in output.Quantities where quantity.Value.HasValue
                select $"{quantity.Name},{Numbers.Exact(quantity.Value!.Value)}",
            .. output.Files.Where(file => file.Name.EndsWith(".csv", StringComparison.Ordinal)).SelectMany(Excerpt),
        ]);

        var options = new VerifySettings();
        options.DisableDiff();
        options.UseStringComparer((received, verified, _) => Task.FromResult(new CompareResult(Agree(received, verified))));
        using var verifier = new InnerVerifier(Repository.PathOf("tests/Regression/Snapshots"), name, options);
        await verifier.Verify(text);
    }

    /// <summary>
    /// Whether two texts differ only by rounding. Data are of order 1, so a number below 1e-13 may be all rounding.
    /// </summary>
    public static bool Agree(string received, string verified)
    {
        string[] ours = received.Split(',', '\n'), accepted = verified.Split(',', '\n');
        return ours.Length == accepted.Length && ours.Zip(accepted).All(pair =>
            pair.First == pair.Second || (Number(pair.First), Number(pair.Second)) is ({ } a, { } b)
                && Math.Abs(a - b) <= Tolerance * Math.Abs(b) + 1e-13);
    }

    private static double? Number(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value : null;

    private static IEnumerable<string> Excerpt(OutputFile file)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        file.Write(writer);
        string[] lines = writer.ToString().TrimEnd().Split('\n');

        // An odd stride does not keep landing in the same column of a grid.
        int stride = lines.Length / RowsKept | 1;
        return ["", file.Name, lines[0], .. lines.Skip(1).Where((_, row) => row % stride == 0), lines[^1]];
    }
}
