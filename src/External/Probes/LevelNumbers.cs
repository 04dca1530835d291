using Harness.Verification;

namespace Harness.External;

/// <summary>The number that a solver prints or writes under one name, at each level so far.</summary>
internal sealed class LevelNumbers(NumberSource source)
{
    private readonly List<(Level Rung, Reading<Readout> Reading, double? Time)> levels = [];

    /// <summary>The label that the log must be watched for, if any.</summary>
    public string? Label => source.File is null ? source.Name : null;

    private string Verb => source.File is null ? "printed" : "wrote";

    private Cell[] Cells => [.. levels.Select(level => level.Reading.Data.Number)];

    /// <summary>One level alone may end in zeros that were not printed, so all of them together show the precision.</summary>
    private Precision Precision => levels.Count > 0 && levels.TrueForAll(level => level.Reading.Data.Column is not null)
        ? WrittenPrecision.OfParts([.. levels.Select(level => level.Reading.Data.Column!)])
        : WrittenPrecision.Of(TextColumns.NumeralsOf(Cells));

    /// <summary>Reads and keeps one more level's number.</summary>
    /// <exception cref="InputException">It is missing or not finite, or it is an error and is negative.</exception>
    public void Add(LevelOutput output, bool isError)
    {
        Reading<Readout> reading = source.In(output);
        Cell number = reading.Data.Number;
        if (Cells is [var first, ..] && first.Unit != number.Unit)
        {
            throw new UnreadableException($"the solver {Verb} {source.Name} in {Units.Name(number.Unit)}, and before that in "
                + $"{Units.Name(first.Unit)}; print it in the same unit at every level");
        }

        if (!double.IsFinite(number.Value))
        {
            throw new InputException($"the solver {Verb} {source.Name} = {Numbers.Exact(number.Value)}, which is not finite");
        }

        levels.Add(isError && number.Value < 0
            ? throw new InputException($"the solver {Verb} {source.Name} = {number.Text}, but no error norm can be negative")
            : (output.Rung, reading, output.Level.Time));
    }

    public Level[] AsErrors() => Levels((rung, error) => rung with { Error = error });

    public Level[] AsValues() => Levels((rung, value) => rung with { Value = value });

    /// <summary>The check, with what was read, assumed and left out.</summary>
    public Check Describe(Check check)
    {
        if (levels is not [.., (_, var finest, _)])
        {
            return check;
        }

        string what = source.File is { } file
            ? $"'{source.Name}' from {file.Path}{source.Where}, {string.Join(", ", finest.Facts)},"
            : $"the last '{source.Name}' in the log";
        return finest.Notes.Append(OtherTimes()).Aggregate(check, (noted, note) => noted.WithNote(note)) with
        {
            Read = $"Read {what} at {Numbers.Count(levels.Count, "level")}{TextColumns.Manner(Cells, Precision)}.",
            LeftOut = Omission.Listed(finest.LeftOut),
        };
    }

    /// <summary>Null if the numbers are all at the study's time, or else at one time.</summary>
    private string? OtherTimes()
    {
        double? meant = levels[^1].Time;
        bool IsOff(double? time, double? wanted) => Math.Abs((time - wanted) ?? 0) > 1e-5 * Math.Abs(wanted ?? 0);
        IEnumerable<string> times = levels.Select(level => Numbers.Significant(level.Reading.Time ?? double.NaN, 6));
        return levels.Exists(level => IsOff(level.Reading.Time, level.Time ?? levels[^1].Reading.Time))
            ? $"The levels' numbers are at t = {string.Join(", ", times)}"
                + (meant is { } time ? $", but the study's t is {Numbers.Significant(time, 6)}." : ".")
            : null;
    }

    private Level[] Levels(Func<Level, double, Level> filled)
    {
        Precision precision = Precision;
        return
        [
            .. from level in levels
               let value = level.Reading.Data.Number.Value
               select filled(level.Rung, value) with { Rounding = level.Reading.Data.Rounding ?? precision.At(value) },
        ];
    }
}
