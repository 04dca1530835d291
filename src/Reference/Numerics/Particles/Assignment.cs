namespace Harness.Reference.Numerics;

/// <summary>How a particle shares itself among the nodes around it.</summary>
internal enum Assignment
{
    /// <summary>The multilinear weights λ of the cell's corners. They are never negative.</summary>
    SecondOrder = 2,

    /// <summary>
    /// Those, and for each corner and axis a second difference times λp(p − 2)/6, where p is the corner's distance in cells.
    /// That reaches 4, 12 or 32 nodes, and is exact to total degree 3.
    /// </summary>
    FourthOrder = 4,
}
