namespace Harness.Formulas;

/// <summary>How x, y and z are read.</summary>
internal enum Coordinates
{
    Cartesian,

    /// <summary>x is the radius and y the axis. Vectors are [radial, axial] or [radial, axial, swirl].</summary>
    Axisymmetric,

    /// <summary>x is the radius, and nothing depends on the angles. Vectors are [radial].</summary>
    Spherical,
}
