namespace Harness.External;

/// <summary>What a file can leave open.</summary>
internal enum Topic
{
    Time,
    IndexOrder,
    Weights,
    Widths,
    Sampling,
}

/// <summary>One answer to a question that a file leaves open.</summary>
/// <param name="Topic">Readings that answer it differently are never mixed on a ladder.</param>
/// <param name="Answer">In words that can follow "with".</param>
/// <param name="Decider">A sentence on how the user can settle the question.</param>
internal sealed record Choice(Topic Topic, string Answer, string Decider)
{
    /// <summary>Whether it takes columns for the cells' sizes, whose sum must then stay the same from level to level.</summary>
    public bool TakesSizes { get; init; }
}

/// <summary>One way to read a level's output, as far as it has got, with all that was chosen or assumed on the way.</summary>
internal sealed record Reading<T>(T Data)
{
    public IReadOnlyList<Choice> Choices { get; init; } = [];

    /// <summary>Phrases that say what was read.</summary>
    public IReadOnlyList<string> Facts { get; init; } = [];

    /// <summary>Sentences on what had to be assumed.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<Omission> LeftOut { get; init; } = [];

    /// <summary>The time that the file gives for the field.</summary>
    public double? Time { get; init; }

    public Reading<TNext> Then<TNext>(TNext data) =>
        new(data) { Choices = Choices, Facts = Facts, Notes = Notes, LeftOut = LeftOut, Time = Time };

    public Reading<T> Choosing(Choice choice) => this with { Choices = [.. Choices, choice] };

    public Reading<T> Saying(string? fact) => fact is null ? this : this with { Facts = [.. Facts, fact] };

    public Reading<T> Noting(string? note) => note is null ? this : this with { Notes = [.. Notes, note] };
}
