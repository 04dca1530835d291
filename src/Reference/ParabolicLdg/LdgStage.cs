using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.ParabolicLdg;

/// <summary>One Euler step of the scheme, with the two limiters of Section 2.2.</summary>
internal sealed class LdgStage : IEulerStage
{
    private readonly LdgProblem problem;
    private readonly Limiter limiter;
    private readonly LegendreBasis basis;
    private readonly AxisDiffusion[] axes;
    private readonly FluxLimiter fluxLimiter;
    private readonly CellMatrix toVolume, fromVolume;
    private readonly double[] uVolume, source, meanSource, transfers, x, y;

    public LdgStage(LdgProblem problem, LdgSettings settings, ModalField field)
    {
        (this.problem, limiter, basis) = (problem, settings.Limiter, field.Basis);
        CellMesh mesh = field.Mesh;
        QuadraturePoint[] volume = Quadrature.Gauss(basis.Degree + 2, mesh.Dimension);
        axes = [.. Enumerable.Range(0, mesh.Dimension).Select(axis => new AxisDiffusion(problem, settings, field, volume, axis))];
        Face[] faces = [.. axes.SelectMany(axis => axis.Lines.Faces)];
        fluxLimiter = settings.FluxLimiter(mesh.Cells, faces);
        (toVolume, fromVolume) = (basis.Evaluation(volume), basis.Projection(volume));
        (x, y) = (mesh.Sample((x, _) => x, volume), mesh.Sample((_, y) => y, volume));
        (uVolume, source, meanSource, transfers) =
            (new double[x.Length], new double[x.Length], new double[mesh.Cells], new double[faces.Length]);
    }

    /// <summary>ε, the least value that the limiters allow.</summary>
    public double Floor { get; set; }

    /// <summary>The lowest cell average that any Euler step has given since this was last set.</summary>
    public double LowestAverage { get; set; }

    /// <summary>The Dirichlet data at every point where the scheme reads them.</summary>
    public IEnumerable<double> BoundaryValues(double time) =>
        axes.SelectMany(axis => axis.BoundaryPoints).Select(point => problem.Boundary(point.X, point.Y, time));

    public void Advance(ReadOnlySpan<double> u, double time, double step, Span<double> result)
    {
        int cells = meanSource.Length;
        Span<double> rate = result;
        toVolume.Apply(u, uVolume);
        EvaluateSource(time);
        fromVolume.Apply(source, rate);
        rate[..cells].CopyTo(meanSource);
        foreach (AxisDiffusion axis in axes)
        {
            axis.AddRate(u, uVolume, time, rate);
        }

        TensorPrimitives.MultiplyAdd(rate, step, u, result);
        if (limiter != Limiter.None)
        {
            LimitAverages(u[..cells], step, result[..cells]);
        }

        LowestAverage = Math.Min(LowestAverage, TensorPrimitives.Min<double>(result[..cells]));
    }

    public void Limit(Span<double> u)
    {
        if (limiter == Limiter.Full)
        {
            ScalingLimiter.Apply(basis, u, Floor);
        }
    }

    private void EvaluateSource(double time)
    {
        // Without a source, a negative u must not turn a fractional power into NaN.
        Powers.Raise(uVolume, problem.SourceFactor == 0 ? 0 : problem.Power, source);
        TensorPrimitives.Multiply<double>(source, problem.SourceFactor, source);
        if (problem.Forcing is { } forcing)
        {
            for (int i = 0; i < source.Length; i++)
            {
                source[i] += forcing(x[i], y[i], time);
            }
        }
    }

    /// <summary>(15) to (17), and (33) to (36). Only the averages take the limited fluxes.</summary>
    private void LimitAverages(ReadOnlySpan<double> averages, double step, Span<double> result)
    {
        // The paper's sources are positive, and it leaves them out of Γ. A sink has to be counted, or it would undo the limiter.
        for (int cell = 0; cell < result.Length; cell++)
        {
            result[cell] = meanSource[cell] < 0 ? averages[cell] + step * meanSource[cell] : averages[cell];
        }

        int facesPerAxis = transfers.Length / axes.Length;
        for (int axis = 0; axis < axes.Length; axis++)
        {
            axes[axis].SplitFluxes(averages, step, result, transfers.AsSpan(axis * facesPerAxis, facesPerAxis));
        }

        fluxLimiter.Correct(result, transfers, Floor);
        for (int cell = 0; cell < result.Length; cell++)
        {
            result[cell] += meanSource[cell] < 0 ? 0 : step * meanSource[cell];
        }
    }
}
