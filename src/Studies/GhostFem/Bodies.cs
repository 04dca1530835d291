using Harness.Reference.Numerics;

namespace Harness.Studies.GhostFem;

/// <summary>The shapes (24) to (28), each positive inside.</summary>
internal static class Bodies
{
    public static LevelSet Disk { get; } = Circle(default, 1 / Math.Sqrt(15));

    public static LevelSet Ellipse { get; } = new(2, (x, y, _) =>
    {
        (double across, double along) = ((Math.Sqrt(3) * x - y) / 2, (x + Math.Sqrt(3) * y) / 2);
        return 1 - 14 * across * across - 2 * along * along;
    });

    /// <summary>Its φ has no limit at the origin, which is a node.</summary>
    public static LevelSet Flower { get; } = new(2, (x, y, _) =>
    {
        (double xx, double yy, double r) = (x * x, y * y, Math.Sqrt(x * x + y * y));
        return 0.5 - r + (r < 1e-12 ? 0 : 0.15 * y * (yy * yy + 5 * xx * xx - 10 * xx * yy) / ((xx + yy) * (xx + yy) * r));
    });

    public static (string Name, LevelSet Shape)[] All => [("disk", Disk), ("ellipse", Ellipse), ("flower", Flower)];

    public static LevelSet Circle(Point centre, double radius) => new(2, (x, y, _) => radius - (new Point(x, y) - centre).Length);
}

/// <summary>
/// How a body moves: it turns anticlockwise, and as in Section 4.6 it oscillates along y, or deforms at constant area.
/// </summary>
internal sealed record BodyMotion(double Omega, double Amplitude = 0, double Frequency = 10, bool Deforms = false)
{
    /// <summary>The paper's rate of turning.</summary>
    public const double Turning = 2 * Math.PI / 5;

    /// <summary>The body at each time. A round one keeps its place as it turns.</summary>
    public Func<double, LevelSet> Of(LevelSet shape, bool isRound = false) => Amplitude == 0 && (Omega == 0 || isRound) ? _ =>
        shape : time =>
    {
        (double sin, double cos) = Math.SinCos(Omega * time);
        (double rise, double stretch) = Deforms ? (0, 1 + Wave(time)) : (Wave(time), 1.0);
        return new LevelSet(2, (x, y, _) =>
            shape.Phi((cos * x + sin * (y - rise)) * stretch, (cos * (y - rise) - sin * x) / stretch, 0));
    };

    public Point Velocity(Point at, double time)
    {
        double rate = 2 * Math.PI * Frequency * Amplitude * double.CosPi(2 * Frequency * time);
        if (!Deforms)
        {
            return new Point(-Omega * (at.Y - Wave(time)), Omega * at.X + rate);
        }

        (double sin, double cos) = Math.SinCos(Omega * time);
        (Point across, Point along) = (new(cos, sin), new(-sin, cos));
        return Omega * new Point(-at.Y, at.X) + rate / (1 + Wave(time)) * (at.Dot(along) * along - at.Dot(across) * across);
    }

    private double Wave(double time) => Amplitude * double.SinPi(2 * Frequency * time);
}
