using System.Numerics;
using Harness.Reference.Numerics;

namespace Harness.Reference.NlsCollapse;

/// <summary>
/// Nodes 0 = r₀ &lt; … &lt; r_M = R, with the Laplacian in flux form: (Lψ)_j = c_j (ψ_{j+1} − ψ_j) − c_{j−1} (ψ_j − ψ_{j−1}),
/// over the weight w_j. On a uniform grid that is the operator of (7). Sums omit the factor 2π.
/// </summary>
internal sealed class RadialGrid
{
    /// <param name="nodes">r.</param>
    /// <param name="axisIsUnknown">
    /// Gives ψ₀ its own equation, in place of (9), which sets it to ψ₁ and so cuts out r &lt; h/2.
    /// </param>
    public RadialGrid(double[] nodes, bool axisIsUnknown = false)
    {
        (Nodes, First) = (nodes, axisIsUnknown ? 0 : 1);
        (Weights, Conductances) = (new double[nodes.Length], new double[nodes.Length]);
        for (int j = First; j < Cells; j++)
        {
            double inner = j == 0 ? 0 : (nodes[j - 1] + nodes[j]) / 2, outer = (nodes[j] + nodes[j + 1]) / 2;
            Weights[j] = (outer - inner) * (outer + inner) / 2;
            Conductances[j] = outer / (nodes[j + 1] - nodes[j]);
        }
    }

    public double[] Nodes { get; }

    /// <summary>w, which is zero at the nodes that are not unknowns.</summary>
    public double[] Weights { get; }

    /// <summary>c, likewise.</summary>
    public double[] Conductances { get; }

    /// <summary>The first unknown.</summary>
    public int First { get; }

    public int Cells => Nodes.Length - 1;

    public Moments MomentsOf(ReadOnlySpan<Complex> psi)
    {
        double mass = 0, kinetic = 0, spread = 0, peak = 0;
        for (int j = First; j < Cells; j++)
        {
            double density = psi[j].SquaredMagnitude();
            mass += Weights[j] * density;
            kinetic += Conductances[j] * (psi[j + 1] - psi[j]).SquaredMagnitude();
            spread += Weights[j] * density * Nodes[j] * Nodes[j];
            peak = double.MaxNative(peak, density);
        }

        return new(mass, kinetic, 2 * spread / mass, peak);
    }

    /// <summary>Σ w |a|² |b|², the last sum of (10).</summary>
    public double Overlap(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b)
    {
        double sum = 0;
        for (int j = First; j < Cells; j++)
        {
            sum += Weights[j] * a[j].SquaredMagnitude() * b[j].SquaredMagnitude();
        }

        return sum;
    }

    /// <summary>
    /// ψ at other increasing nodes, by Lagrange interpolation on the four nearest. Shared nodes keep their values.
    /// </summary>
    public Complex[] Interpolate(Complex[] psi, double[] targets)
    {
        var result = new Complex[targets.Length];
        for (int target = 0, cell = 0; target < targets.Length; target++)
        {
            while (cell < Cells - 1 && Nodes[cell + 1] <= targets[target])
            {
                cell++;
            }

            int first = Math.Clamp(cell - 1, 0, Cells - 3);
            for (int j = first; j < first + 4; j++)
            {
                double weight = 1;
                for (int k = first; k < first + 4; k++)
                {
                    weight *= k == j ? 1 : (targets[target] - Nodes[k]) / (Nodes[j] - Nodes[k]);
                }

                result[target] += weight * psi[j];
            }
        }

        return result;
    }
}

/// <summary>Of one time level: Σw|ψ|², Σc|ψ_{j+1} − ψ_j|², W² of (41), and max|ψ|².</summary>
internal readonly record struct Moments(double Mass, double Kinetic, double WidthSquared, double PeakDensity);
