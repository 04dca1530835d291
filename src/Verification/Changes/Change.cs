namespace Harness.Verification;

/// <summary>What a difference between two runs means. Later members matter more.</summary>
internal enum Effect
{
    Neutral,
    Better,

    /// <summary>The two runs cannot be compared in this respect.</summary>
    Unclear,
    Worse,
}

/// <summary>One difference between a check in the base run and in the head run, in a sentence.</summary>
internal sealed record Change(Effect Effect, string Text)
{
    public Verdict Verdict => Effect switch
    {
        Effect.Worse => Verdict.Fail,
        Effect.Unclear => Verdict.Inconclusive,
        _ => Verdict.Pass,
    };

    public static Change Worse(string text) => new(Effect.Worse, text);

    public static Change Unclear(string text) => new(Effect.Unclear, text);

    public static Change Better(string text) => new(Effect.Better, text);

    public static Change Neutral(string text) => new(Effect.Neutral, text);
}

/// <summary>How much may change before it counts.</summary>
/// <param name="Order">The drop allowed in an observed order.</param>
/// <param name="Error">The growth allowed in an error, as a fraction.</param>
/// <param name="Value">The movement allowed in a value, as a fraction.</param>
/// <param name="RoundOff">Errors and differences below this are noise, for a solution of magnitude 1.</param>
internal sealed record ChangeTolerances(double Order = 0.1, double Error = 0.1, double Value = 1e-4, double RoundOff = 1e-11);
