using Harness.Verification;

namespace Harness.External;

/// <summary>Holds <c>--ratio</c> against the table's own account of its levels.</summary>
internal static class StatedRatio
{
    /// <summary>Counts of nodes grow a little unevenly on evenly refined meshes. A skipped level doubles a step.</summary>
    private const double Unevenness = 1.5;

    /// <exception cref="UnreadableException">A column shows that the rows are not evenly refined, coarsest first.</exception>
    public static void RequireAgreement(Table table)
    {
        foreach (Column column in table.Columns.Where(column => column.Fault is null && table.RowCount > 2))
        {
            if (Steps(column) is [_, ..] steps && steps.Any(step => step != 0) && !(steps.Max() <= Unevenness * steps.Min()))
            {
                throw new UnreadableException($"{table.Place(0)}: --ratio says that h shrinks by one factor from each row to the "
                    + $"next, but {table.Mention(column)} does not go so. Name the ladder with --h or --cells, or mend the rows");
            }
        }
    }

    /// <summary>How much finer each row is than the one before. Levels may be numbered from either end.</summary>
    private static double[] Steps(Column column)
    {
        double[] values = column.Data.ToArray();
        bool isNumbered = ColumnNames.Key(column.Name) is "level" or "lvl" or "refinement" or "refinements" or "ref";
        Func<double, double, double>? step = column.Role switch
        {
            _ when isNumbered || SpacingFinder.IsConsecutive(column) => (before, after) => Math.Abs(after - before),
            ColumnRole.Spacing => (before, after) => Math.Log(before / after),
            ColumnRole.Count or ColumnRole.Total => (before, after) => Math.Log(after / before),
            _ => null,
        };
        return step is null || !(isNumbered || column.IsRefinement) ? [] : [.. values.Zip(values.Skip(1), step)];
    }
}
