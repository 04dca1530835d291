namespace Harness.Reference.Numerics;

/// <summary>The face between two cells. On the boundary, one of them is <see cref="Outside"/>.</summary>
internal readonly record struct Face(int From, int To)
{
    public const int Outside = -1;
}

/// <summary>
/// Xu's parametrised flux limiter, on any mesh. A high-order update is a low-order one, which is known to be positive, plus a
/// transfer across each face. A cell whose outgoing transfers would take it below a floor scales them all by one factor θ.
/// </summary>
internal class FluxLimiter(int cells, Face[] faces)
{
    // These are indexed by cell + 1, which gives the outside a place.
    private readonly double[] losses = new double[cells + 1];
    private readonly double[] theta = new double[cells + 1];
    private readonly double[] changes = new double[cells + 1];

    /// <summary>Turns the low-order averages into the limited high-order ones.</summary>
    /// <param name="averages">The low-order update of each cell; on return, the limited one.</param>
    /// <param name="transfers">What each face moves from its first cell to its second, beyond the low-order update.</param>
    /// <param name="floor">No transfer takes a cell below this.</param>
    public void Correct(Span<double> averages, ReadOnlySpan<double> transfers, double floor)
    {
        Array.Clear(losses);
        Array.Clear(changes);
        for (int f = 0; f < faces.Length; f++)
        {
            losses[(transfers[f] > 0 ? faces[f].From : faces[f].To) + 1] += Math.Abs(transfers[f]);
        }

        theta[0] = 1;
        for (int cell = 0; cell < cells; cell++)
        {
            double spare = averages[cell] - floor;
            theta[cell + 1] = spare >= losses[cell + 1] ? 1 : spare > 0 ? spare / losses[cell + 1] : 0;
        }

        for (int f = 0; f < faces.Length; f++)
        {
            (int giver, int taker) = transfers[f] > 0 ? (faces[f].From + 1, faces[f].To + 1) : (faces[f].To + 1, faces[f].From + 1);
            double amount = Math.Abs(transfers[f]);
            changes[giver] -= theta[giver] * amount;
            changes[taker] += Received(theta[giver], amount);
        }

        for (int cell = 0; cell < cells; cell++)
        {
            averages[cell] += changes[cell + 1];
        }
    }

    /// <summary>What arrives across a face. It is what left, so mass is conserved.</summary>
    protected virtual double Received(double theta, double amount) => theta * amount;
}
