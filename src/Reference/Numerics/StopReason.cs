namespace Harness.Reference.Numerics;

/// <summary>Why a solver stopped.</summary>
internal enum StopReason
{
    /// <summary>It reached its end time, or its iteration converged.</summary>
    Finished,

    /// <summary>It met its paper's criterion for blow-up.</summary>
    BlowUp,

    /// <summary>A value became NaN or infinite. This is never a blow-up.</summary>
    NonFinite,

    /// <summary>It used all the steps or iterations that it was allowed.</summary>
    StepCap,

    /// <summary>A linear system was singular.</summary>
    Singular,

    /// <summary>An iteration moved away from its solution.</summary>
    Diverged,
}

/// <summary>What every solver's result tells.</summary>
internal interface ISolverResult
{
    StopReason Stop { get; }
}

/// <summary>A result with a row for each step or iteration.</summary>
internal interface IRecordedResult : ISolverResult
{
    History History { get; }
}
