namespace Harness.External;

/// <summary>Fills in the errors of a run of rows, from this one on. It may be called from several threads.</summary>
internal delegate void RowErrors(int start, Span<double> errors);

/// <summary>The signed errors of each of a field's components.</summary>
internal static class Discrepancy
{
    /// <summary>Rows are taken this many at a time, so that no array as long as the field is needed.</summary>
    public const int Batch = 2048;

    /// <param name="field">Its rows' weights.</param>
    /// <param name="errorsOf">The errors of one component, which is given as a field and by its index.</param>
    /// <param name="upToConstant">Whether each component's mean error is taken off it.</param>
    public static RowErrors[] Of(Field field, Func<Field, int, RowErrors> errorsOf, bool upToConstant) =>
        [.. field.Components.Select(errorsOf).Select(errors => upToConstant ? LessMean(field, errors) : errors)];

    private static RowErrors LessMean(Field field, RowErrors errorsOf)
    {
        (double Total, double Volume)[] parts = Batches.Of(field.Count, Batch, (start, count) =>
        {
            double[] errors = new double[count], weights = new double[count];
            errorsOf(start, errors);
            field.FillWeights(start, weights);
            return (errors.Zip(weights, (error, weight) => error * weight).Sum(), weights.Sum());
        });

        // An error that is not finite is left in its own row, to be found there.
        double mean = parts.Sum(part => part.Total) / parts.Sum(part => part.Volume);
        return !double.IsFinite(mean) ? errorsOf : (start, errors) =>
        {
            errorsOf(start, errors);
            foreach (ref double error in errors)
            {
                error -= mean;
            }
        };
    }
}
