using Harness.Reference.Numerics;
using Harness.Reference.ParticleField;
using Harness.Verification;
using static Harness.Studies.ParticleField.ParticleExamples;

namespace Harness.Studies.ParticleField;

/// <summary>Pictures from solves that the checks need anyway.</summary>
internal static class ParticleFigures
{
    public static void Define(Plan plan)
    {
        Measurement<HaptotaxisResult> invasion = ParticleExperimentClaims.Invasion(plan);
        plan.Figure(invasion, run => Plane("Figure 1 at t = 2: the particles' deposit", run.Fields.Grid, run.Fields.U));
        plan.Figure(invasion, run => Plane("The tissue v that they have degraded", run.Fields.Grid, run.Fields.V));
        plan.Figure(plan.Solve(Section41, new FiniteVolumeSettings(128, 0.01)), run =>
            Plane("Figure 1 at t = 6, by finite volumes", run.Fields.Grid, run.Fields.U));
        plan.Figure(
            plan.ByTier(plan.Solve(Radial, new ParticleSettings(64, 0.01, 1 << 16)),
                plan.Solve(Section42, new ParticleSettings(64, 0.01, 1 << 17))),
            run => Plane($"u in 3D at t = {run.Last("t")}, on the middle plane", run.Fields.Grid, run.Fields.U));
    }

    private static FieldFigure Plane(string title, PeriodicGrid grid, double[] values)
    {
        (double, double) side = (grid.Domain.Start, grid.Domain.End);
        int n = grid.Cells, middle = grid.Dimension == 3 ? n / 2 * n * n : 0;
        return FieldFigure.Sample(title, side, side, n, n, (i, j) => values[middle + i + (n * j)]);
    }
}
