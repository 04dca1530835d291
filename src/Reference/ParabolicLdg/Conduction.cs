using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.ParabolicLdg;

/// <summary>The coefficients of (u^α)_xx = (a* g_x)_x in (4) and (5): a* = √α u^((α−1)/2) and g = 2 u a* / (α + 1).</summary>
internal sealed class Conduction(double alpha)
{
    /// <summary>Below this relative jump, [g]/[u] loses more to cancellation than a* at the midpoint differs from it.</summary>
    private const double SmallJump = 1e-5;

    private readonly double root = Math.Sqrt(alpha);
    private readonly double exponent = (alpha - 1) / 2;
    private readonly double gFactor = 2 * Math.Sqrt(alpha) / (alpha + 1);

    public bool IsLinear => alpha == 1;

    public double G(double u) => IsLinear ? u : gFactor * u * Powers.Raise(u, exponent);

    /// <summary>[g]/[u] across a face, the f of Lemma 2.1.</summary>
    public double MeanAStar(double below, double above) =>
        IsLinear ? 1
        : Math.Abs(above - below) <= SmallJump * Math.Abs(above) ? root * Powers.Raise((below + above) / 2, exponent)
        : (G(above) - G(below)) / (above - below);

    /// <summary>g(u) for a whole array. The answer is in the workspace, or is u itself.</summary>
    public ReadOnlySpan<double> G(ReadOnlySpan<double> u, Span<double> workspace)
    {
        if (IsLinear)
        {
            return u;
        }

        Powers.Raise(u, exponent, workspace);
        TensorPrimitives.Multiply(workspace, u, workspace);
        TensorPrimitives.Multiply(workspace, gFactor, workspace);
        return workspace;
    }

    /// <summary>q ← a*(u) q.</summary>
    public void ScaleByAStar(Span<double> q, ReadOnlySpan<double> u, Span<double> workspace)
    {
        if (!IsLinear)
        {
            Powers.Raise(u, exponent, workspace);
            TensorPrimitives.Multiply(q, workspace, q);
            TensorPrimitives.Multiply(q, root, q);
        }
    }

    /// <summary>q ← q [g]/[u].</summary>
    public void ScaleByMeanAStar(Span<double> q, ReadOnlySpan<double> below, ReadOnlySpan<double> above)
    {
        for (int i = 0; i < q.Length && !IsLinear; i++)
        {
            q[i] *= MeanAStar(below[i], above[i]);
        }
    }
}
