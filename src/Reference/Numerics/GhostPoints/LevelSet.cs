namespace Harness.Reference.Numerics;

/// <summary>
/// A domain, as the points where φ is negative. φ need not be a distance, but its features should be of size about 1.
/// </summary>
internal sealed record LevelSet(int Dimension, Func<double, double, double, double> Phi)
{
    /// <summary>Balances the truncation of a central difference against its rounding; each is then about 1e-10.</summary>
    private const double DifferenceStep = 1e-6;

    public double this[Point at] => Phi(at.X, at.Y, at.Z);

    public Point Gradient(Point at, double step = DifferenceStep)
    {
        Point gradient = default;
        for (int axis = 0; axis < Dimension; axis++)
        {
            Point unit = Point.Unit(axis);
            gradient += (this[at + step * unit] - this[at - step * unit]) / (2 * step) * unit;
        }

        return gradient;
    }

    /// <summary>The unit normal, out of the domain; zero where φ has no direction.</summary>
    public Point Normal(Point at, double step = DifferenceStep)
    {
        Point gradient = Gradient(at, step);
        return gradient.Length is > 0 and < double.PositiveInfinity ? 1 / gradient.Length * gradient : default;
    }

    /// <summary>−div n, which is positive where the domain lies outside a convex body.</summary>
    public double Curvature(Point at)
    {
        const double Step = 1e-4;
        return Enumerable.Range(0, Dimension)
            .Sum(axis => (Normal(at - Step * Point.Unit(axis)) - Normal(at + Step * Point.Unit(axis)))[axis] / (2 * Step));
    }

    /// <summary>
    /// The fraction of the way from an outside point along a segment at which it first enters the domain, if it does.
    /// </summary>
    public double? Entry(Point outside, Point segment)
    {
        const int Samples = 16, Bisections = 46;
        if (this[outside] == 0)
        {
            return 0;
        }

        for (int sample = 1; sample <= Samples; sample++)
        {
            (double low, double high) = ((sample - 1.0) / Samples, (double)sample / Samples);
            if (this[outside + high * segment] < 0)
            {
                for (int i = 0; i < Bisections; i++)
                {
                    double middle = (low + high) / 2;
                    (low, high) = this[outside + middle * segment] < 0 ? (low, middle) : (middle, high);
                }

                return (low + high) / 2;
            }
        }

        return null;
    }
}
