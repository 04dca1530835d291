using Harness.Reference.Numerics;

namespace Harness.Reference.GhostMultigrid;

/// <summary>What the choice of a ghost's Δτ may depend on.</summary>
/// <param name="Dimension">d.</param>
/// <param name="Condition">The kind of boundary condition.</param>
/// <param name="Theta">The ghost's distance from the boundary, in steps.</param>
/// <param name="Diagonal">The ghost's own weight in its row, times h for a Neumann condition.</param>
internal readonly record struct GhostGeometry(int Dimension, Condition Condition, double Theta, double Diagonal = 0);

/// <summary>A choice of Δτ for each ghost; of Δτ/h for a Neumann condition.</summary>
internal abstract record RelaxationRule
{
    public abstract double Step(GhostGeometry ghost);

    public sealed record Constant(double Value) : RelaxationRule
    {
        public override double Step(GhostGeometry ghost) => Value;
    }

    /// <summary>
    /// The boundary Fourier analysis: a tangential mode that decays like e^(−p) per node is multiplied by 1 − Δτ G₀.
    /// </summary>
    public abstract record Fourier : RelaxationRule
    {
        /// <summary>
        /// p at the corners of the high frequencies, from (18) and (38). Two dimensions have only the first two.
        /// </summary>
        private static readonly double[] DecayRates = [Math.Acosh(2), Math.Acosh(3), Math.Acosh(5)];

        public abstract double G0(GhostGeometry ghost, double p);

        public override double Step(GhostGeometry ghost) => Optimum(ghost, DecayRates.AsSpan(0, Math.Max(2, ghost.Dimension)));

        /// <summary>(25), (29), (43) and (47): the Δτ that damps the worst of these modes most.</summary>
        public double Optimum(GhostGeometry ghost, ReadOnlySpan<double> decayRates)
        {
            (double least, double most) = (double.PositiveInfinity, 0);
            foreach (double p in decayRates)
            {
                double g0 = Math.Abs(G0(ghost, p));
                (least, most) = (Math.Min(least, g0), Math.Max(most, g0));
            }

            return 2 / (least + most);
        }
    }

    /// <summary>(21) and (27), which are exact for a flat boundary.</summary>
    public sealed record Polynomial : Fourier
    {
        public override double G0(GhostGeometry ghost, double p) => Enumerable.Range(0, 3).Sum(node =>
            (ghost.Condition == Condition.Dirichlet ? Lagrange.Weight(node, ghost.Theta) : -Lagrange.Slope(node, ghost.Theta))
                * Math.Exp(-node * p));
    }

    /// <summary>Remark 3, which does better on a curved boundary.</summary>
    public sealed record Exponential : Fourier
    {
        public override double G0(GhostGeometry ghost, double p) =>
            (ghost.Condition == Condition.Dirichlet ? 1 : p) * Math.Exp(-p * ghost.Theta);
    }
}
