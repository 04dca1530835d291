namespace Harness.Reference.Numerics;

/// <summary>
/// Interpolation through the nodes 0, 1 and 2, or through 0 and 1 alone if the size is 2. Derivatives are in θ.
/// </summary>
internal static class Lagrange
{
    public static double Weight(int node, double theta, int size = 3) => size == 2
        ? (node == 0 ? 1 - theta : theta)
        : node switch { 0 => (1 - theta) * (2 - theta) / 2, 1 => theta * (2 - theta), _ => theta * (theta - 1) / 2 };

    public static double Slope(int node, double theta, int size = 3) => size == 2
        ? (node == 0 ? -1 : 1)
        : node switch { 0 => theta - 1.5, 1 => 2 - 2 * theta, _ => theta - 0.5 };

    /// <summary>A quadratic's weight, or its first or second derivative.</summary>
    public static double Derivative(int order, int node, double theta) =>
        order switch { 0 => Weight(node, theta), 1 => Slope(node, theta), _ => node == 1 ? -2 : 1 };
}
