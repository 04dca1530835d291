using Harness.Verification;

namespace Harness.External;

/// <summary>
/// The numbers that a text gives beside a history, as <c>initial mass = 1.3</c> and <c>final mass = 1.1</c>. They are not among
/// its rows, but a verdict must not rest on leaving them out.
/// </summary>
internal sealed record Bookends(Cell? Initial, Cell? Final)
{
    private static readonly string[] InitialWords = ["initial", "starting", "start"], FinalWords = ["final", "ending", "end"];

    /// <summary>How finely they were written.</summary>
    public Precision Precision => WrittenPrecision.Of(TextColumns.NumeralsOf([.. new[] { Initial, Final }.OfType<Cell>()]));

    /// <summary>Null if there are none. Only a file that a history leaves something out of can have any.</summary>
    public static Bookends? Of(LevelOutput output, OutputFile file, History history, string name)
    {
        bool isText = history.Table.IsLog || history.Table.Span is not null;
        if (history.LeftOut.Length == 0 || !isText || output.Only(file) is not { } text)
        {
            return null;
        }

        var series = new LabelledSeries(new(name));
        LabelledSeries.EachLine(text, series.Scan);
        var found = new Bookends(series.Once(InitialWords), series.Once(FinalWords));
        return found is (null, null) ? null : found;
    }

    /// <summary>A history with these at its ends.</summary>
    public double[] Around(double[] values) => [.. ValueOf(Initial), .. values, .. ValueOf(Final)];

    public override string ToString() => string.Join(
        " and ", new[] { (Word: "initial", Cell: Initial), (Word: "final", Cell: Final) }
            .Where(end => end.Cell is not null).Select(end => $"the {end.Word} {end.Cell!.Text}"));

    private static double[] ValueOf(Cell? cell) => cell is { } given ? [given.Value] : [];
}
