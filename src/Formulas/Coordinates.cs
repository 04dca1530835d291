namespace Harness.Formulas;

/// <summary>How x, y and z are read.</summary>
internal enum Coordinates
{
    Cartesian,

    /// <summary>x is the radius and y the axis. Vectors are [radial, axial] or [radial, axial, swirl].</summary>
    Axisymmetric,

    /// <summary>x is the radius, and nothing depends on the angles. Vectors are [radial].</summary>
    Spherical,

    /// <summary>x is the radius and y the angle. Vectors are [radial, azimuthal].</summary>
    Polar,

    /// <summary>x is the radius, y the angle and z the axis. Vectors are [radial, azimuthal, axial].</summary>
    Cylindrical,
}

/// <summary>What sets the systems of coordinates apart.</summary>
internal static class CoordinateFacts
{
    /// <summary>How many of x, y and z a field may depend on; null where the user chooses.</summary>
    public static int? Dimension(this Coordinates coordinates) => coordinates switch
    {
        Coordinates.Spherical => 1,
        Coordinates.Axisymmetric or Coordinates.Polar => 2,
        Coordinates.Cylindrical => 3,
        _ => null,
    };

    /// <summary>The components of a vector that point along a circle about the origin or the axis.</summary>
    public static int[] Angles(this Coordinates coordinates) => coordinates switch
    {
        Coordinates.Spherical => [1, 2],
        Coordinates.Axisymmetric => [2],
        Coordinates.Polar or Coordinates.Cylindrical => [1],
        _ => [],
    };

    /// <summary>Whether there are angles that nothing depends on. A vector may leave out its components along them.</summary>
    public static bool IsSymmetric(this Coordinates coordinates) =>
        coordinates is Coordinates.Axisymmetric or Coordinates.Spherical;

    /// <summary>Whether y is an angle.</summary>
    public static bool IsPolar(this Coordinates coordinates) => coordinates is Coordinates.Polar or Coordinates.Cylindrical;

    /// <summary>A sentence on what x, y and z are; null if they are Cartesian.</summary>
    public static string? Legend(this Coordinates coordinates) => coordinates switch
    {
        Coordinates.Spherical => "x is the radius.",
        Coordinates.Axisymmetric => "x is the radius and y the axis.",
        Coordinates.Polar => "x is the radius r and y the angle theta.",
        Coordinates.Cylindrical => "x is the radius r, y the angle theta and z the axis.",
        _ => null,
    };
}
