using Harness.Reference.Numerics;

namespace Harness.Reference.ParabolicLdg;

/// <summary>The term (u^α)_xx along one axis: (6) to (9) in one dimension, and each half of (25) to (31) in two.</summary>
internal sealed class AxisDiffusion
{
    private readonly Conduction conduction;
    private readonly Func<double, double, double, double> boundary;
    private readonly double spacing, penalty;
    private readonly (int Index, double X, double Y)[] firstPoints, lastPoints;
    private readonly CellMatrix toVolume, toLower, toUpper, faceMean, fromVolume, fromLower, fromUpper;
    private readonly double[] q, volumeFlux, volumeWork, faceWork;

    // For each cell: u inside its lower and its upper face, u just below its lower face, and the state whose g is ĝ on its upper
    // one.
    private readonly double[] uLower, uUpper, uBelow, uHat;
    private readonly double[] qUpper, lowerFlux, upperFlux, meanFlux;

    public AxisDiffusion(LdgProblem problem, LdgSettings settings, ModalField field, QuadraturePoint[] volume, int axis)
    {
        (CellMesh mesh, LegendreBasis basis) = (field.Mesh, field.Basis);
        (boundary, spacing, penalty) = (problem.Boundary, mesh.Spacing, settings.Penalty);
        conduction = new Conduction(axis == 0 ? problem.Alpha : problem.Beta);
        Lines = new MeshLines(mesh, axis, basis.Degree + 2);
        firstPoints = Lines.BoundaryPoints(Lines.FirstCells, Lines.LowerFace);
        lastPoints = Lines.BoundaryPoints(Lines.LastCells, Lines.UpperFace);

        (toVolume, toLower, toUpper) =
            (basis.Evaluation(volume), basis.Evaluation(Lines.LowerFace), basis.Evaluation(Lines.UpperFace));
        faceMean = new CellMatrix(1, Lines.LowerFace.Length, (_, point) => Lines.LowerFace[point].Weight);
        fromVolume = basis.SlopeProjection(volume, axis, -2 / spacing);
        fromLower = basis.Projection(Lines.LowerFace, -1 / spacing);
        fromUpper = basis.Projection(Lines.UpperFace, 1 / spacing);

        double[] Rows(int rows) => new double[rows * mesh.Cells];
        int onFace = Lines.LowerFace.Length;
        (q, volumeFlux, volumeWork, meanFlux) = (Rows(basis.Count), Rows(volume.Length), Rows(volume.Length), Rows(1));
        (uLower, uUpper, uBelow, uHat) = (Rows(onFace), Rows(onFace), Rows(onFace), Rows(onFace));
        (qUpper, lowerFlux, upperFlux, faceWork) = (Rows(onFace), Rows(onFace), Rows(onFace), Rows(onFace));
    }

    public MeshLines Lines { get; }

    public IEnumerable<(int Index, double X, double Y)> BoundaryPoints => firstPoints.Concat(lastPoints);

    /// <summary>Adds this axis's part of u_t to the rate, given u both as coefficients and at the volume points.</summary>
    public void AddRate(ReadOnlySpan<double> u, ReadOnlySpan<double> uVolume, double time, Span<double> rate)
    {
        TakeTraces(u, time);

        // (7): q = g(u)_x.
        fromVolume.Apply(conduction.G(uVolume, volumeWork), q);
        fromLower.Add(conduction.G(uBelow, faceWork), q);
        fromUpper.Add(conduction.G(uHat, faceWork), q);

        // (8) on every face but the last takes q from above; (9) on the last takes it from below, and adds the penalty.
        toLower.Apply(q, lowerFlux);
        conduction.ScaleByMeanAStar(lowerFlux, uBelow, uLower);
        Lines.TakeFromAbove(lowerFlux, upperFlux);
        toUpper.Apply(q, qUpper);
        foreach ((int i, _, _) in lastPoints)
        {
            upperFlux[i] = conduction.MeanAStar(uUpper[i], uHat[i]) * qUpper[i] + penalty * (uHat[i] - uUpper[i]) / spacing;
        }

        // (6): u_t = (a* q)_x.
        toVolume.Apply(q, volumeFlux);
        conduction.ScaleByAStar(volumeFlux, uVolume, volumeWork);
        fromVolume.Add(volumeFlux, rate);
        fromLower.Add(lowerFlux, rate);
        fromUpper.Add(upperFlux, rate);
    }

    /// <summary>
    /// Splits the fluxes of the latest <see cref="AddRate"/> as in (16): the first-order flux ĥ of Lemma 2.1 updates
    /// <paramref name="lowOrder"/>, and the rest, Ĥ − ĥ, becomes a transfer across each of <see cref="MeshLines.Faces"/>.
    /// </summary>
    public void SplitFluxes(ReadOnlySpan<double> averages, double step, Span<double> lowOrder, Span<double> transfers)
    {
        double lambda = step / spacing, inverse = 1 / spacing;
        int stride = Lines.Stride;
        faceMean.Apply(lowerFlux, meanFlux);
        for (int line = 0; line < Lines.FirstCells.Length; line++)
        {
            (int first, int last) = (Lines.FirstCells[line], Lines.LastCells[line]);
            double below = Lines.Mean(uBelow, first), data = Lines.Mean(uHat, last);

            // The last cell takes ĝ from the boundary, so its q spans two cells, and serves both of its faces.
            double qLast = (conduction.G(data) - conduction.G(averages[last - stride])) * inverse;
            double lastFlux = conduction.MeanAStar(averages[last], data) * qLast + penalty * (data - averages[last]) * inverse;
            double flux = 0;
            for (int cell = first; cell <= last; below = averages[cell], cell += stride)
            {
                double f = conduction.MeanAStar(below, averages[cell]);
                double previous = flux;
                flux = cell == last ? f * qLast : f * f * (averages[cell] - below) * inverse;
                transfers[cell] = lambda * (meanFlux[cell] - flux);
                if (cell != first)
                {
                    lowOrder[cell - stride] += lambda * (flux - previous);
                }
            }

            lowOrder[last] += lambda * (lastFlux - flux);
            transfers[averages.Length + line] = lambda * (Lines.Mean(upperFlux, last) - lastFlux);
        }
    }

    /// <summary>ĝ comes from below on every face but the last, and the outside traces are the Dirichlet data.</summary>
    private void TakeTraces(ReadOnlySpan<double> u, double time)
    {
        toLower.Apply(u, uLower);
        toUpper.Apply(u, uUpper);
        Lines.TakeFromBelow(uUpper, uBelow);
        uUpper.CopyTo(uHat, 0);
        foreach ((int i, double x, double y) in firstPoints)
        {
            uBelow[i] = boundary(x, y, time);
        }

        foreach ((int i, double x, double y) in lastPoints)
        {
            uHat[i] = boundary(x, y, time);
        }
    }
}
