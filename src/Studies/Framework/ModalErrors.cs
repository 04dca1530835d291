using Harness.Reference.Numerics;
using Harness.Verification;

namespace Harness.Studies;

/// <summary>The errors of a piecewise polynomial, from six Gauss points along each side of each cell.</summary>
internal static class ModalErrors
{
    private const int Points = 6;

    /// <summary>The error at every sample point, unweighted.</summary>
    public static double[] ErrorSamples(this ModalField u, Func<double, double, double> exact) =>
        u.Minus(u.Mesh.Sample(exact, PointsOf(u)));

    public static ErrorNorms Errors(this ModalField u, Func<double, double, double> exact) => NormsOf(u, u.ErrorSamples(exact));

    /// <summary>The distance from another field on the same mesh.</summary>
    public static ErrorNorms Distance(this ModalField u, ModalField other) => NormsOf(u, u.Minus(other.ValuesAt(PointsOf(u))));

    /// <summary>The norms of errors at these points of every cell, in the order of <see cref="CellMesh.Sample"/>.</summary>
    public static ErrorNorms Norms(this CellMesh mesh, double[] errors, QuadraturePoint[] points) => FieldErrors.Of(
        errors,
        [.. points.SelectMany(point => Enumerable.Repeat(point.Weight * mesh.CellVolume, mesh.Cells))],
        i => mesh.Position(i % mesh.Cells, points[i / mesh.Cells]).ToPoint());

    private static QuadraturePoint[] PointsOf(ModalField u) => Quadrature.Gauss(Points, u.Mesh.Dimension);

    private static double[] Minus(this ModalField u, double[] values) =>
        [.. u.ValuesAt(PointsOf(u)).Zip(values, (ours, other) => ours - other)];

    private static ErrorNorms NormsOf(ModalField u, double[] errors) => u.Mesh.Norms(errors, PointsOf(u));
}
