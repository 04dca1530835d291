namespace Harness.Reference.AbsorbingBoundaries;

internal enum Side
{
    West,
    East,
    South,
    North,
}

/// <summary>u and its derivatives in the middle of an outermost cell: n points outward, and s along the edge.</summary>
internal readonly record struct EdgeCell(Side Side, double U, double Un, double Ut, double Unt, double Uss = 0, double Unss = 0);

/// <summary>A function and its derivatives in the middle of a corner cell, where both X and Y point outward.</summary>
internal readonly record struct CornerJet(double Mean, double X, double Y, double XY);

/// <summary>The nonlinear absorbing conditions, as residuals. Written with outward derivatives, one serves every side.</summary>
/// <param name="Xi0">s₀ in one dimension; in two, ξ₀ for the east and the west.</param>
/// <param name="Eta0">η₀, for the north and the south.</param>
internal record AbsorbingCondition(double Xi0, double Eta0)
{
    public AbsorbingCondition(double s0)
        : this(s0, s0)
    {
    }

    /// <summary>Takes u^(p−1) u_n without its factor p, as the paper's Tables 1 to 3 do.</summary>
    public bool IsLinearised { get; init; }

    /// <summary>(2.20) at an end, and (2.37) or (2.38) on an edge.</summary>
    public virtual double Edge(in EdgeCell cell, Source source)
    {
        double z = ExpansionPoint(cell.Side), v = source.Rate(cell.U);
        return cell.Unt + (((3 * z) - (Q(source) * v)) * cell.Un) - cell.Unss
            + (Math.Sqrt(z) * ((3 * cell.Ut) + ((z - (3 * v)) * cell.U) - (3 * cell.Uss)));
    }

    /// <summary>The derivative of <see cref="Edge"/> at <paramref name="cell"/> in the direction of a change.</summary>
    public virtual double EdgeSlope(in EdgeCell cell, in EdgeCell change, Source source)
    {
        double z = ExpansionPoint(cell.Side), p = source.Power, v = source.Rate(cell.U);
        double rateSlope = cell.U == 0 ? 0 : (p - 1) * v / cell.U;
        return change.Unt + (((3 * z) - (Q(source) * v)) * change.Un) - (Q(source) * rateSlope * change.U * cell.Un) - change.Unss
            + (Math.Sqrt(z) * ((3 * change.Ut) + ((z - (3 * p * v)) * change.U) - (3 * change.Uss)));
    }

    /// <summary>(2.39) and (2.40) where two sides meet. For a given v = u^(p−1) it is linear in u and u_t.</summary>
    public virtual double Corner((Side X, Side Y) sides, in CornerJet u, in CornerJet ut, double v)
    {
        double xi = ExpansionPoint(sides.X), eta = ExpansionPoint(sides.Y), a = Math.Sqrt(xi), b = Math.Sqrt(eta);
        return ut.XY + (3 * b * ut.X) + (3 * a * ut.Y) + (9 * a * b * ut.Mean)
            + (((3 * xi) + (3 * eta) - v) * u.XY)
            + (b * ((9 * xi) + eta - (3 * v)) * u.X)
            + (a * (xi + (9 * eta) - (3 * v)) * u.Y)
            + (3 * a * b * (xi + eta - (3 * v)) * u.Mean);
    }

    protected virtual double ExpansionPoint(Side side) => side is Side.West or Side.East ? Xi0 : Eta0;

    private double Q(Source source) => IsLinearised ? 1 : source.Power;
}
