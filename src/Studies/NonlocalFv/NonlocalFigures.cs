using Harness.Reference.NonlocalFv;
using Harness.Verification;
using static Harness.Studies.NonlocalFv.NonlocalExamples;
using static Harness.Studies.NonlocalFv.NonlocalIonClaims;

namespace Harness.Studies.NonlocalFv;

/// <summary>Pictures from solves that the checks need anyway.</summary>
internal static class NonlocalFigures
{
    public static void Define(Plan plan)
    {
        Profiles(plan, "Figure 6: repulsion flattens the steady state", Section421, LineRepulsions);
        Profiles(plan, "Figure 7: the layer at the right wall", Section423, LayerRepulsions);
        plan.Figure(plan.Steady(Section433, 100), c => Field("Figure 12: the steady c₂ in two wells", c.Mesh, c.Densities[1]));
        plan.Figure(plan.Solve(TwoBumps, new(250, 0.01)), run => Field(
            "Figure 17 at t = 0.4: log₁₀ θ, cut off at −4", run.Solution.Mesh,
            [.. run.Solution.Total.ToArray().Select(theta => Math.Log10(Math.Max(theta, 1e-4)))]));
    }

    private static void Profiles(Plan plan, string title, NonlocalProblem problem, double[] repulsions) =>
        plan.Figure(repulsions.Select(eta => Settled(plan, problem, eta)).All(), states => new LineFigure(title, "x", "c₂",
            [.. states.Zip(repulsions,
                (c, eta) => Series.Thinned($"η = {Numbers.Short(eta)}", c.Mesh.Sample((x, _) => x), c.Densities[1]))]));

    private static FieldFigure Field(string title, NonlocalMesh mesh, double[] values)
    {
        (double, double) side = (mesh.Domain.Start, mesh.Domain.End);
        return FieldFigure.Sample(title, side, side, mesh.Width, mesh.Width, (i, j) => values[i + (mesh.Width * j)]);
    }
}
