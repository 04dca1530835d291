using Harness.Reference.Numerics;

namespace Harness.Reference.NonlocalFv;

/// <summary>
/// Q: the integral of a kernel U against half a hat function, or a quarter of one in two dimensions, at each offset from
/// 1 − n to n. Q(a) = h ∫₀¹ U(h|a − s|)(1 − s) ds. The kernel may be singular at 0, and should be smooth elsewhere.
/// </summary>
internal sealed class HatTable
{
    private const int Panels = 200;

    /// <summary>Beyond this many cells from the singularity, five points along each side reach rounding.</summary>
    private const int NearCells = 12;

    private static readonly (double At, double Weight)[] Fine = Rule(12), Coarse = Rule(5);

    private readonly Func<double, double> kernel;
    private readonly double h;
    private readonly int n;

    /// <summary>For each cell of distances, the integrals of U times 1, s, t and st, where (s, t) runs over [0, 1]².</summary>
    private readonly Moments[] moments;

    public HatTable(NonlocalMesh mesh, Func<double, double> kernel)
    {
        (this.kernel, h, n) = (kernel, mesh.Spacing, mesh.Cells);
        moments = new Moments[mesh.Dimension == 1 ? n : n * n];
        moments[0] = Graded(mesh.Dimension == 1 ? s => Moments.Of(kernel(h * s), s, 0) : AlongBothTriangles);
        for (int i = 1; i < n; i++)
        {
            if (mesh.Dimension == 1)
            {
                moments[i] = Integral(s => Moments.Of(kernel(h * (i + s)), s, 0));
                continue;
            }

            for (int l = 0; l <= i; l++)
            {
                moments[i + (n * l)] = Square(i, l);
                moments[l + (n * i)] = moments[i + (n * l)].Transposed;
            }
        }

        Require.That(Array.TrueForAll(moments, cell => double.IsFinite(cell.One)), "A kernel is NaN or infinite at some r > 0.");
    }

    public double this[int a] => h * (a > 0 ? moments[a - 1].S : moments[-a].One - moments[-a].S);

    public double this[int a, int b]
    {
        get
        {
            Moments m = moments[(a > 0 ? a - 1 : -a) + (n * (b > 0 ? b - 1 : -b))];
            (double whole, double withT) = a > 0 ? (m.S, m.ST) : (m.One - m.S, m.T - m.ST);
            return h * h * (b > 0 ? withT : whole - withT);
        }
    }

    private static (double, double)[] Rule(int points) => [.. Quadrature.Gauss(points).Select(p => ((1 + p.X) / 2, p.Weight))];

    private static Moments Integral(Func<double, Moments> integrand) =>
        Fine.Aggregate(default(Moments), (sum, point) => sum + (integrand(point.At) * point.Weight));

    /// <summary>
    /// The integral over [0, 1] on panels that halve towards the singularity. Those of a power of r form a geometric series,
    /// so the last two give what is left, and tell whether the kernel is integrable at all.
    /// </summary>
    private static Moments Graded(Func<double, Moments> integrand)
    {
        Moments[] panels = [.. Enumerable.Range(1, Panels).Select(k => Math.ScaleB(1, -k))
            .Select(size => Integral(s => integrand(size * (1 + s))) * size)];
        Moments sum = panels.Reverse().Aggregate((a, b) => a + b);
        if (Math.Abs(panels[^1].One) <= 1e-17 * panels.Max(panel => Math.Abs(panel.One)))
        {
            return sum;
        }

        double ratio = panels[^1].One / panels[^2].One;
        Require.That(ratio < 1 - 1e-6,
            "A kernel is NaN near r = 0, or not integrable there: it must grow slower than 1/r^dimension.");
        return sum + (panels[^1] * (ratio / (1 - ratio)));
    }

    /// <summary>The singular square is cut along its diagonal, and (s, t) = (ρ, ρξ) on one half, with Jacobian ρ.</summary>
    private Moments AlongBothTriangles(double rho)
    {
        Moments lower = Integral(xi => Moments.Of(rho * kernel(h * rho * Math.Sqrt(1 + (xi * xi))), rho, rho * xi));
        return lower + lower.Transposed;
    }

    private Moments Square(int i, int l)
    {
        (double At, double Weight)[] rule = i < NearCells ? Fine : Coarse;
        Moments sum = default;
        foreach ((double s, double weightS) in rule)
        {
            foreach ((double t, double weightT) in rule)
            {
                sum += Moments.Of(weightS * weightT * kernel(h * Math.Sqrt(((i + s) * (i + s)) + ((l + t) * (l + t)))), s, t);
            }
        }

        return sum;
    }

    private readonly record struct Moments(double One, double S, double T, double ST)
    {
        public Moments Transposed => new(One, T, S, ST);

        public static Moments Of(double u, double s, double t) => new(u, u * s, u * t, u * s * t);

        public static Moments operator +(Moments a, Moments b) => new(a.One + b.One, a.S + b.S, a.T + b.T, a.ST + b.ST);

        public static Moments operator *(Moments a, double b) => new(a.One * b, a.S * b, a.T * b, a.ST * b);
    }
}
