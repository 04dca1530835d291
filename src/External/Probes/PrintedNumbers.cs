using Harness.Verification;

namespace Harness.External;

/// <summary>The number that a solver prints under one label, at each level so far.</summary>
internal sealed class PrintedNumbers(string label)
{
    private readonly List<(Level Rung, Cell Number)> printed = [];

    /// <summary>One level alone may end in zeros that were not printed, so all of them together show the precision.</summary>
    private Precision Precision => WrittenPrecision.Of(TextColumns.NumeralsOf(printed.Select(level => level.Number)));

    /// <summary>What was read, in a sentence; null if nothing was.</summary>
    public string? Reading => printed.Count == 0
        ? null
        : $"Read the last '{label}' in the log at {Numbers.Count(printed.Count, "level")}"
            + $"{TextColumns.Manner([.. printed.Select(level => level.Number)], Precision)}.";

    /// <summary>Reads one more level's number, without keeping it.</summary>
    /// <exception cref="InputException">It is missing or not finite.</exception>
    public Cell In(LevelOutput output)
    {
        Cell number = output.Run.Log.NumberOf(label);
        if (printed.Count > 0 && printed[0].Number.Unit != number.Unit)
        {
            throw new UnreadableException($"the solver printed {label} in {Units.Name(number.Unit)}, and before that in "
                + $"{Units.Name(printed[0].Number.Unit)}; print it in the same unit at every level");
        }

        return double.IsFinite(number.Value)
            ? number
            : throw new InputException($"the solver printed {label} = {Numbers.Exact(number.Value)}, which is not finite");
    }

    public void Add(LevelOutput output, Cell number) => printed.Add((output.Rung, number));

    public Level[] AsErrors() => Levels((rung, error) => rung with { Error = error });

    public Level[] AsValues() => Levels((rung, value) => rung with { Value = value });

    private Level[] Levels(Func<Level, double, Level> filled)
    {
        Precision precision = Precision;
        return [.. printed.Select(level =>
            filled(level.Rung, level.Number.Value) with { Rounding = precision.At(level.Number.Value) })];
    }
}
