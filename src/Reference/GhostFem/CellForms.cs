using System.Numerics.Tensors;
using Harness.Reference.Numerics;
using static Harness.Reference.GhostFem.Shapes;

namespace Harness.Reference.GhostFem;

/// <summary>A point of a chord, with what the shifted condition needs there.</summary>
/// <param name="Chord">The point, its normal and its weight.</param>
/// <param name="Shapes">The shape functions there.</param>
/// <param name="Target">z, on the true boundary, where g is read.</param>
/// <param name="Shifted">S of each shape function: its value plus d·∇ of it.</param>
/// <param name="Tested">λ w − ∂ₙw for each shape function w.</param>
internal sealed record BoundaryPoint(ChordPoint Chord, Shapes Shapes, Point Target, double[] Shifted, double[] Tested);

/// <summary>The integrals of the weak form (8) and (9) over one cell. All whole cells share one.</summary>
internal sealed class CellForms
{
    private const int Block = Velocity * Velocity;

    public CellForms(CutCell cell, Point size)
    {
        Interior = Array.ConvertAll(cell.Interior, point => (point.At, point.Weight, new Shapes(point.At, size)));
        foreach ((_, double weight, Shapes shapes) in Interior)
        {
            AddInterior(weight, shapes);
        }
    }

    public (Point At, double Weight, Shapes Shapes)[] Interior { get; }

    public List<BoundaryPoint> Boundary { get; } = [];

    public double Lambda { get; private set; }

    /// <summary>(u, w), for one component; the row is w's.</summary>
    public double[] Mass { get; } = new double[Block];

    /// <summary>(∇u, ∇w) − ⟨∂ₙu, w⟩ + ⟨S u, λ w − ∂ₙw⟩, for one component.</summary>
    public double[] Viscous { get; } = new double[Block];

    /// <summary>The terms in p and q, over all the cell's unknowns.</summary>
    public double[] Coupling { get; } = new double[Unknowns * Unknowns];

    /// <summary>((E·∇)u, w) for one component, as a block for each of the 18 values of E.</summary>
    public double[] Convection { get; } = new double[FirstPressure * Block];

    /// <summary>Adds Nitsche's terms at one point of a chord.</summary>
    public void AddBoundary(ChordPoint chord, Shapes shapes, Point target, Point shift, double lambda, Shift where)
    {
        double[] shifted =
            [.. shapes.Values.Select((value, j) => value + (where == Shift.Off ? 0 : shift.Dot(shapes.Gradients[j])))];
        double[] tested = [.. shapes.Values.Select((value, i) => lambda * value - chord.Normal.Dot(shapes.Gradients[i]))];
        Lambda = lambda;
        Boundary.Add(new BoundaryPoint(chord, shapes, target, shifted, tested));
        for (int i = 0; i < Velocity; i++)
        {
            for (int j = 0; j < Velocity; j++)
            {
                Viscous[i * Velocity + j] += chord.Weight
                    * (shifted[j] * tested[i] - chord.Normal.Dot(shapes.Gradients[j]) * shapes.Values[i]);
            }

            // ⟨p n, w⟩ and ⟨q n, S u⟩
            double constrained = where == Shift.On ? shifted[i] : shapes.Values[i];
            Couple(i, shapes, chord.Weight * shapes.Values[i] * chord.Normal, chord.Weight * constrained * chord.Normal);
        }
    }

    private void AddInterior(double weight, Shapes shapes)
    {
        Span<double> alongX = stackalloc double[Block], alongY = stackalloc double[Block];
        for (int i = 0; i < Velocity; i++)
        {
            for (int j = 0; j < Velocity; j++)
            {
                Mass[i * Velocity + j] += weight * shapes.Values[i] * shapes.Values[j];
                Viscous[i * Velocity + j] += weight * shapes.Gradients[i].Dot(shapes.Gradients[j]);
                (alongX[i * Velocity + j], alongY[i * Velocity + j]) =
                    (shapes.Values[i] * shapes.Gradients[j].X, shapes.Values[i] * shapes.Gradients[j].Y);
            }

            // −(p, div w) and −(q, div u)
            Couple(i, shapes, -weight * shapes.Gradients[i], -weight * shapes.Gradients[i]);
        }

        for (int k = 0; k < FirstPressure; k++)
        {
            Span<double> block = Convection.AsSpan(k * Block, Block);
            TensorPrimitives.MultiplyAdd(k < Velocity ? alongX : alongY, weight * shapes.Values[k % Velocity], block, block);
        }
    }

    private void Couple(int node, Shapes shapes, Point inMomentum, Point inContinuity)
    {
        for (int corner = 0; corner < Pressure; corner++)
        {
            for (int axis = 0; axis < 2; axis++)
            {
                (int velocity, int pressure) = (axis * Velocity + node, FirstPressure + corner);
                Coupling[velocity * Unknowns + pressure] += shapes.Linear[corner] * inMomentum[axis];
                Coupling[pressure * Unknowns + velocity] += shapes.Linear[corner] * inContinuity[axis];
            }
        }
    }
}
