using Harness.Verification;

namespace Harness.Studies;

/// <summary>The faults and placebos planted in one paper's solvers.</summary>
/// <param name="Checks">
/// The checks of the paper's quick tier that every one of them meets, by id or by an id's leading parts.
/// </param>
/// <param name="Faults">Mistakes that the checks should catch.</param>
/// <param name="Placebos">Changes that they should let through.</param>
internal sealed record FaultList(IReadOnlyList<string> Checks, IReadOnlyList<Fault> Faults, IReadOnlyList<Placebo> Placebos);

/// <summary>A mistake that someone writing this solver could make, and the failure that theory predicts for it.</summary>
internal sealed record Fault(string Id, Mistake Mistake, string Title, ExpectedFailure Failure, Alteration Alteration)
{
    /// <summary>For a known miss, why no check catches it, as a sentence that follows a colon.</summary>
    public string? Escapes { get; init; }
}

/// <summary>A change that moves the numbers, and leaves the solver as right as it was.</summary>
internal sealed record Placebo(string Id, Harmless Change, string Title, Alteration Alteration);

internal enum Mistake
{
    WrongSign,
    OffByOne,
    MistypedCoefficient,
    WrongTime,
    FirstOrderBoundary,
    WrongCorner,
    StaleValue,
    SwappedWeight,
    LooseIteration,
    SkippedLimiter,
    OneSidedFlux,
    MissingTerm,
    CoarseQuadrature,
}

internal enum Harmless
{
    ReorderedSums,
    AnotherSolver,
    FinerQuadrature,
    AnotherSeed,
    SmallerStep,
    TighterIteration,
}
