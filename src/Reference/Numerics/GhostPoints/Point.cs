namespace Harness.Reference.Numerics;

/// <summary>A point or a vector. Coordinates beyond the problem's dimension are 0.</summary>
internal readonly record struct Point(double X, double Y = 0, double Z = 0)
{
    public double Length => Math.Sqrt(Dot(this));

    public double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point operator *(double factor, Point a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Point Unit(int axis) => new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);

    public double Dot(Point other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The coordinates, for a message.</summary>
    public string Describe(int dimension)
    {
        double[] coordinates = [X, Y, Z];
        return $"({string.Join(", ", coordinates[..dimension].Select(x => FormattableString.Invariant($"{x:0.####}")))})";
    }
}
