using Harness.Reference.AdaptiveImexDg;
using Harness.Verification;
using static Harness.Studies.AdaptiveImexDg.DgExamples;

namespace Harness.Studies.AdaptiveImexDg;

/// <summary>The adapted meshes, the solutions and the blow-up rate, from the finest runs that the checks need anyway.</summary>
internal static class DgFigures
{
    private const int Pixels = 96;

    public static void Define(Plan plan)
    {
        foreach (DgExample example in Examples)
        {
            Measurement<AdaptiveResult> finest =
                DgClaims.Row(plan, example, DgClaims.Finest(plan, example)).Select(row => row.Run);
            plan.Figure(finest, run => Mesh($"{example.Name}: the first mesh", run.FirstMesh));
            plan.Figure(finest, run => Mesh($"{example.Name}: the last mesh", run.Solution.Space.Mesh));
            plan.Figure(finest, run => Field($"{example.Name}: U at t = {Numbers.Short(run.Solution.Time)}", run.Solution));
        }

        plan.Figure(DgClaims.Row(plan, Example1, plan.ByTier(4, 11)), row => new LineFigure(
            "Example 1: the blow-up rate at each step, from the true blow-up time", "t", "p",
            [Series.Thinned("p", [.. row.Run.History["t"].Skip(1)], row.Run.Rates(Example1.BlowUpTime))]));
    }

    private static MeshFigure Mesh(string title, Quadtree mesh)
    {
        (double X, double Y)[] corners = [.. mesh.Cells.Select((_, leaf) => mesh.Position(leaf, 0, 0))];
        return new(title, [.. corners.Select(corner => corner.X)], [.. corners.Select(corner => corner.Y)], mesh.Widths);
    }

    private static FieldFigure Field(string title, TimeLevel level)
    {
        (double start, double end) = (level.Space.Mesh.Domain.Start, level.Space.Mesh.Domain.End);
        double Centre(int pixel) => double.Lerp(start, end, (pixel + 0.5) / Pixels);
        return FieldFigure.Sample(title, (start, end), (start, end), Pixels, Pixels, (i, j) => level.At(Centre(i), Centre(j)));
    }
}
