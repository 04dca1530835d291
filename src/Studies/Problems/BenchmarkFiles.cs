namespace Harness.Studies;

/// <summary>The two files that <c>harness init PROBLEM</c> writes.</summary>
internal static class BenchmarkFiles
{
    public const string StatementName = "problem.md";

    public static IEnumerable<BenchmarkProblem> Problems => Catalogue.Papers.SelectMany(paper => paper.Problems);

    /// <summary>A study file whose command runs the reference solver.</summary>
    public static string StudyText(this BenchmarkProblem problem) => Paragraphs(
    [
        $"""
        # {StatementName} states the problem. Run this with `harness check study.toml`.
        name = "{problem.Name}"
        title = "{problem.Title}"
        problem = "{problem.Name}"  # sets the reference solver's error and time beside yours
        """,
        $$"""
        # This runs the reference solver. Put your own in its place, as in "python3 solver.py {n} {dir}".
        # It runs once for each level, and writes its files in the fresh folder {dir}.
        command = "{harness} {{problem.Arguments}}"
        """,
        Lines(["[levels]  # change these to suit your solver; h is what orders are measured in", .. problem.Levels]),
        .. problem.Criteria.Select(criterion => Lines(criterion.Table(problem))),
    ]);

    /// <summary>The problem in Markdown.</summary>
    public static string Statement(this BenchmarkProblem problem) => Paragraphs(
    [
        $"# {problem.Name}: {problem.Title}",
        "## The problem",
        Code(problem.Equations),
        problem.Data,
        .. problem.Solution.Count == 0
            ? Array.Empty<string>()
            : ["The exact solution is", Code(problem.Solution.Select(pair => $"{pair.Unknown} = {pair.Formula}"))],
        "In formulas, `diff(u,x,2)` is the second derivative of u in x, `^` is a power, and `log` is natural.",
        "## What to compute",
        "Your solver runs once for each level in `study.toml`, and writes its files in the folder `{dir}` that it is given. "
            + "Print and write all digits. A file starts with a line of column names."
            + (problem.Criteria.OfType<Law>().Any() ? " `history.csv` has a column `t`, and a row for each time step." : ""),
        Lines(problem.Criteria.Select(criterion => $"- {criterion.Task}")),
        "## Checking your solver",
        $"`harness check study.toml` passes as it stands, because its `command` runs the reference solver `{problem.Solver}`. "
            + "Point `command` at your own solver, and set `[levels]` and any expected order to suit it. Then "
            + "`harness check study.toml --out report` judges yours, and sets its error and time beside the reference solver's.",
        "## Source",
        "The kind of equation, and the reference solver, come from "
            + $"{Catalogue.Papers.First(paper => paper.Problems.Contains(problem)).Citation}.",
    ]);

    private static string Code(IEnumerable<string> lines) => Lines(["```", .. lines, "```"]);

    private static string Lines(IEnumerable<string?> lines) => string.Join('\n', lines.OfType<string>());

    private static string Paragraphs(IEnumerable<string> parts) => string.Join("\n\n", parts).ReplaceLineEndings("\n") + "\n";
}
