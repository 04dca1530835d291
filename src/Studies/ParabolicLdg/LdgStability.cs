using System.Numerics.Tensors;
using Harness.Reference.Numerics;
using Harness.Reference.ParabolicLdg;
using Harness.Verification;
using static Harness.Studies.ParabolicLdg.ParabolicLdgStudy;

namespace Harness.Studies.ParabolicLdg;

/// <summary>
/// The largest stable a Δt/Δx². The spectrum is real, so it is a stepper's reach over the spectral radius of Δx² L.
/// </summary>
internal static class LdgStability
{
    /// <summary>The limit by the independent computation, to two digits.</summary>
    public static double Limit(int dimension, int degree, SspMethod method) =>
        Published["stability-limit", $"{dimension}D P{degree} euler"].Independent!.Value
        * SspStepper.Reach(method) / SspStepper.Reach(SspMethod.Euler);

    public static void Define(Plan plan) => plan.Value("stability-limits", "The largest stable Δt/Δx², from the spectral radius",
        from dimension in Enumerable.Range(1, 2)
        from k in LdgOrders.Degrees
        from stepper in LdgOrders.Steppers
        let entry = $"{dimension}D P{k} {stepper.Name}"
        where Published.Has("stability-limit", entry)
        select plan.Compute(("spectral radius", dimension, k), _ => SpectralRadius(dimension, k)).Select(radius =>
            Published["stability-limit", entry]
                .Beside(SspStepper.Reach(stepper.Method) / radius, independent: Tolerance.Relative(0.02))));

    /// <summary>
    /// Power iteration on Δx² L. The top of the spectrum is crowded, so the error falls only like 1 / iterations.
    /// </summary>
    private static double SpectralRadius(int dimension, int degree)
    {
        const int Iterations = 2000;
        var settings = new LdgSettings(dimension == 1 ? 40 : 12, degree) { Limiter = Limiter.None };
        var field = new ModalField(new CellMesh(Interval.Unit, dimension, settings.Cells), new LegendreBasis(dimension, degree));
        var stage = new LdgStage(new LdgProblem(dimension, (_, _) => 0) { SourceFactor = 0 }, settings, field);
        var random = new Random(1);
        double[] u = Array.ConvertAll(field.Coefficients, _ => random.NextDouble()), next = new double[u.Length];
        double growth = 0;
        for (int i = 0; i < Iterations; i++)
        {
            stage.Advance(u, 0, field.Mesh.Spacing * field.Mesh.Spacing, next);
            TensorPrimitives.Subtract<double>(next, u, next);
            growth = TensorPrimitives.Norm<double>(next);
            TensorPrimitives.Divide<double>(next, growth, u);
        }

        return growth;
    }
}
