namespace Harness.Formulas;

/// <summary>Derives the source that makes a chosen solution exact: the equation, evaluated on the solution.</summary>
internal static class Manufactured
{
    /// <summary>The source of a scalar equation, in x, y, z and t.</summary>
    public static Formula Source(string equation, params (string Unknown, string Solution)[] solutions) =>
        Source(equation, Coordinates.Cartesian, solutions);

    /// <inheritdoc cref="Source(string, ValueTuple{string, string}[])"/>
    public static Formula Source(string equation, Coordinates coordinates, params (string Unknown, string Solution)[] solutions) =>
        Sources(equation, coordinates, solutions) is [Formula only]
            ? only
            : throw FormulaException.At(equation, 0, "Expected a scalar but found a vector");

    /// <summary>The source of each component of a scalar or vector equation. A solution may use those before it.</summary>
    public static Formula[] Sources(string equation, Coordinates coordinates, params (string Unknown, string Solution)[] solutions)
    {
        int dimension = solutions.Select(pair => pair.Solution).Append(equation).Max(DimensionOf);
        var scope = new Scope(new Space(new Algebra(), coordinates, dimension), Space.Variables);
        foreach ((string unknown, string solution) in solutions)
        {
            scope.Values[unknown] = new Parser(solution, scope).ReadOne().Value;
        }

        Node[] sources = [.. new Parser(equation, scope).ReadOne().Value.Components];
        return [.. sources.Where((source, i) => i < scope.Space.Dimension || !source.IsZero).Select(source => new Formula(source))];
    }

    private static int DimensionOf(string text) =>
        Token.Split(text).Max(token => token.Text switch { "z" => 3, "y" => 2, _ => 1 });
}
