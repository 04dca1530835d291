using Harness.Reference.Numerics;

namespace Harness.Reference.ParticleField;

/// <summary>u, v, m and w on a grid: at its nodes, or as averages over its cells.</summary>
internal sealed record HaptotaxisFields(PeriodicGrid Grid, bool AreAverages, double[] U, double[] V, double[] M, double[] W)
{
    public double Coordinate(int node, int axis) => Grid.Coordinate(node, axis, AreAverages ? 0.5 : 0);
}

/// <param name="Stop">Why the run ended.</param>
/// <param name="Steps">The steps taken.</param>
/// <param name="Fields">The last fields. With particles, u is their deposit.</param>
/// <param name="History">
/// For each step: <c>t</c>, the <c>mass</c>, and the <c>integral-</c> and <c>min-</c> of each of u, v, m and w on the grid.
/// </param>
/// <param name="Particles">The last particles, if the method has any.</param>
internal sealed record HaptotaxisResult(
    StopReason Stop, long Steps, HaptotaxisFields Fields, History History, Particles? Particles) : IRecordedResult
{
    public double Mass => Last("mass");

    public double Last(string column) => History[column][^1];

    /// <summary>The mean squared distance of the mass from the centre of the box.</summary>
    public double Spread()
    {
        PeriodicGrid grid = Fields.Grid;
        double centre = grid.Domain.Start + (grid.Domain.Length / 2), sum = 0;
        double[] weights = Particles?.Weights ?? Fields.U;
        for (int axis = 0; axis < grid.Dimension; axis++)
        {
            for (int p = 0; p < weights.Length; p++)
            {
                double offset = (Particles?.Positions[axis][p] ?? Fields.Coordinate(p, axis)) - centre;
                sum += weights[p] * offset * offset;
            }
        }

        return sum / weights.Sum();
    }
}
