using Harness.Formulas.Mms;

namespace Harness.Formulas;

/// <summary>Derives the source that makes a chosen solution exact: the equation, evaluated on the solution.</summary>
public static class Manufactured
{
    /// <summary>The source of a scalar equation, in x, y, z and t.</summary>
    public static Formula Source(string equation, params (string Unknown, string Solution)[] solutions) =>
        Source(equation, Coordinates.Cartesian, solutions);

    /// <inheritdoc cref="Source(string, ValueTuple{string, string}[])"/>
    internal static Formula Source(
        string equation, Coordinates coordinates, params (string Unknown, string Solution)[] solutions) =>
        Sources(equation, coordinates, solutions) is [Formula only]
            ? only
            : throw FormulaException.At(equation, 0, "Expected a scalar but found a vector");

    /// <summary>The source of each component of a scalar or vector equation.</summary>
    internal static Formula[] Sources(
        string equation, Coordinates coordinates, params (string Unknown, string Solution)[] solutions)
    {
        var derivation = Derivation.Of(new MmsRequest
        {
            Equations = [new("equation", equation)],
            Solutions = [.. solutions.Select(pair => new Definition(pair.Unknown, pair.Solution))],
            Coordinates = coordinates,
        });
        return [.. derivation.Sources.Select(source => derivation.FormulaOf(source.Value))];
    }
}
