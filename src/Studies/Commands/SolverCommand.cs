using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies;

/// <summary>A reference solver as <c>harness solve</c> and <c>harness list</c> see it.</summary>
internal abstract class SolverCommand
{
    public abstract string Name { get; }

    /// <summary>The equation, on one line.</summary>
    public abstract string Summary { get; }

    public abstract IReadOnlyList<Parameter> Parameters { get; }

    public abstract IReadOnlyList<(string Name, string Meaning)> Quantities { get; }

    /// <summary>Solves. Data that the solver refuses are bad input, and a quantity that is not finite is a failure.</summary>
    public SolverOutput Run(Arguments arguments, CancellationToken cancellation)
    {
        try
        {
            SolverOutput output = Solve(arguments, cancellation);
            string? broken =
                output.Quantities.FirstOrDefault(quantity => quantity.Value is { } value && !double.IsFinite(value)).Name;
            return output.Failure is null && broken is not null
                ? output with { Failure = $"The quantity '{broken}' is not finite." } : output;
        }
        catch (InvalidProblemException error)
        {
            throw new InputException($"{Name}: {error.Message}");
        }
    }

    protected abstract SolverOutput Solve(Arguments arguments, CancellationToken cancellation);
}

/// <summary>A solver command whose quantities are each read off one result.</summary>
internal abstract class SolverCommand<TResult> : SolverCommand
    where TResult : ISolverResult
{
    public sealed override IReadOnlyList<(string Name, string Meaning)> Quantities =>
        [.. Readings.Select(reading => (reading.Name, reading.Meaning))];

    /// <summary>The quantities, and how each is read; null where it does not apply.</summary>
    protected abstract IReadOnlyList<(string Name, string Meaning, Func<TResult, double?> Read)> Readings { get; }

    protected abstract TResult Compute(Arguments arguments, CancellationToken cancellation);

    /// <summary>What <c>--out</c> writes.</summary>
    protected abstract IEnumerable<OutputFile> Files(TResult result);

    /// <summary>For a run that failed: where it stopped, and what the user might change.</summary>
    protected abstract string Advice(TResult result);

    protected virtual IEnumerable<string> Warnings(Arguments arguments, TResult result) => [];

    protected sealed override SolverOutput Solve(Arguments arguments, CancellationToken cancellation)
    {
        TResult result = Compute(arguments, cancellation);
        string? failure = result.Stop.IsFailure() ? $"{Name} has {result.Stop.Describe()}. {Advice(result)}" : null;
        return new SolverOutput(
            failure is null ? [.. Readings.Select(reading => (reading.Name, reading.Read(result)))] : [],
            Files(result), [.. Warnings(arguments, result)], failure);
    }
}

/// <summary>What a solve has to show. With a failure, it has no quantities worth printing.</summary>
internal sealed record SolverOutput(
    IReadOnlyList<(string Name, double? Value)> Quantities, IEnumerable<OutputFile> Files, IReadOnlyList<string> Warnings,
    string? Failure)
{
    public void WriteFiles(string folder)
    {
        foreach (OutputFile file in Files)
        {
            AtomicFile.Write(Path.Combine(folder, file.Name), file.Write);
        }
    }
}
