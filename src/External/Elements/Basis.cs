using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Harness.External;

/// <summary>The value of each node's function at one place in the reference cell, and its derivatives there.</summary>
internal sealed record BasisValues(int Dimension, double[] Values, Triple[] Slopes)
{
    /// <summary>The function with these values at the nodes, and its derivatives by the cell's own coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, Triple Slope) Of(ReadOnlySpan<double> nodal)
    {
        // Relative to the first node, so that a constant stays exactly constant.
        double value = 0;
        Triple slope = default;
        for (int i = 1; i < nodal.Length; i++)
        {
            value += (nodal[i] - nodal[0]) * Values[i];
            slope += (nodal[i] - nodal[0]) * Slopes[i];
        }

        return (nodal[0] + value, slope);
    }

    /// <summary>Where this place is in the cell with these nodes, and the tangents there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Triple Place, Tangents Tangents) In(ReadOnlySpan<Triple> nodes)
    {
        Triple place = default, u = default, v = default, w = default;
        for (int i = 1; i < nodes.Length; i++)
        {
            Triple offset = nodes[i] - nodes[0];
            place += Values[i] * offset;
            u += Slopes[i].X * offset;
            v += Slopes[i].Y * offset;
            w += Slopes[i].Z * offset;
        }

        return (nodes[0] + place, new(Dimension, u, v, w));
    }
}

/// <summary>The polynomials of an element that are each 1 at one node and 0 at the others.</summary>
internal sealed class Basis
{
    private const int MostNewtonSteps = 20;

    /// <summary>A row for each node's function, with its share of each of the kind's polynomials.</summary>
    private readonly double[][] coefficients;

    private readonly Lazy<(double Weight, BasisValues Values)[]> rule;

    /// <param name="kind">The polynomials.</param>
    /// <param name="nodes">Their places in the reference cell.</param>
    public Basis(ElementKind kind, Triple[] nodes)
    {
        Kind = kind;
        Nodes = nodes;
        coefficients = Matrix<double>.Build.DenseOfColumnArrays(nodes.Select(node => Polynomials(node).Values))
            .Inverse().ToRowArrays();

        // The square of the error's leading term has twice the degree and two more, and a collapsed rule loses up to two.
        rule = new(() => [.. kind.Shape.Rule(kind.Degree + 3).Select(point => (point.Weight, At(point.Place)))]);
    }

    public ElementKind Kind { get; }

    public Triple[] Nodes { get; }

    /// <summary>The basis at the points of a Gauss rule that suits the square of an error.</summary>
    public (double Weight, BasisValues Values)[] Rule => rule.Value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BasisValues At(Triple place)
    {
        BasisValues polynomials = Polynomials(place);
        var basis = new BasisValues(Kind.Shape.Dimension, new double[Nodes.Length], new Triple[Nodes.Length]);
        for (int node = 0; node < Nodes.Length; node++)
        {
            double[] shares = coefficients[node];
            for (int i = 0; i < shares.Length; i++)
            {
                basis.Values[node] += shares[i] * polynomials.Values[i];
                basis.Slopes[node] += shares[i] * polynomials.Slopes[i];
            }
        }

        return basis;
    }

    /// <summary>
    /// The place in the reference cell, or beyond it, that a cell maps nearest to a point. NaN if none is found.
    /// </summary>
    public Triple Locate(ReadOnlySpan<Triple> nodes, Triple point)
    {
        Triple place = Kind.Shape.Centre;
        for (int step = 0; step < MostNewtonSteps; step++)
        {
            (Triple reached, Tangents tangents) = At(place).In(nodes);
            Triple change = tangents.Dual().Dot(point - reached);
            place += change;

            // The next change would be the square of this one.
            if (change.Length < 1e-8)
            {
                return place;
            }
        }

        return double.NaN * place;
    }

    /// <summary>The powers are of the distance from the centre, which keeps the polynomials far from dependent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BasisValues Polynomials(Triple place)
    {
        static (double Value, double Slope) Power(double x, double exponent)
        {
            double lower = 1;
            for (int i = 1; i < exponent; i++)
            {
                lower *= 2 * x;
            }

            return exponent == 0 ? (1, 0) : (2 * x * lower, 2 * exponent * lower);
        }

        Triple offset = place - Kind.Shape.Centre;
        var all = new BasisValues(Kind.Shape.Dimension, new double[Nodes.Length], new Triple[Nodes.Length]);
        for (int i = 0; i < Nodes.Length; i++)
        {
            foreach (Triple powers in Kind.Polynomials[i])
            {
                (double u, double du) = Power(offset.X, powers.X);
                (double v, double dv) = Power(offset.Y, powers.Y);
                (double w, double dw) = Power(offset.Z, powers.Z);
                all.Values[i] += u * v * w;
                all.Slopes[i] += new Triple(du * v * w, u * dv * w, u * v * dw);
            }
        }

        return all;
    }
}
