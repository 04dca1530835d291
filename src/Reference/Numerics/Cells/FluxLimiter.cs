namespace Harness.Reference.Numerics;

/// <summary>The face between two cells. On the boundary, one of them is <see cref="Outside"/>.</summary>
internal readonly record struct Face(int From, int To)
{
    public const int Outside = -1;

    /// <summary>The face to the left of each cell of a line.</summary>
    public static Face[] OfLine(int cells, bool periodic) =>
        [new(periodic ? cells - 1 : Outside, 0), .. Enumerable.Range(1, cells - 1).Select(cell => new Face(cell - 1, cell))];
}

/// <summary>
/// Xu's parametrised flux limiter, on any mesh. A high-order update is a low-order one, which is known to be positive, plus a
/// transfer across each face. A cell whose outgoing transfers would take it below a floor scales them all by one factor θ.
/// With a ceiling too, the incoming ones are scaled likewise, and each face takes the smaller of its two factors.
/// </summary>
internal class FluxLimiter(int cells, Face[] faces)
{
    // These are indexed by cell + 1, which gives the outside a place.
    private readonly double[] losses = new double[cells + 1];
    private readonly double[] theta = new double[cells + 1];
    private readonly double[] changes = new double[cells + 1];
    private readonly double[] gains = new double[cells + 1];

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
            theta[cell + 1] = Share(averages[cell] - floor, losses[cell + 1]);
        }

        for (int f = 0; f < faces.Length; f++)
        {
            (int giver, int taker) = Parties(faces[f], transfers[f]);
            double amount = Math.Abs(transfers[f]);
            changes[giver] -= theta[giver] * amount;
            changes[taker] += Received(theta[giver], amount);
        }

        for (int cell = 0; cell < cells; cell++)
        {
            averages[cell] += changes[cell + 1];
        }
    }

    /// <summary>The same with two bounds in each cell: no transfer takes it below its floor, or above its ceiling.</summary>
    public void Correct(
        Span<double> averages, ReadOnlySpan<double> transfers, ReadOnlySpan<double> floors, ReadOnlySpan<double> ceilings)
    {
        Array.Clear(losses);
        Array.Clear(gains);
        for (int f = 0; f < faces.Length; f++)
        {
            (int giver, int taker) = Parties(faces[f], transfers[f]);
            losses[giver] += Math.Abs(transfers[f]);
            gains[taker] += Math.Abs(transfers[f]);
        }

        // From here on, the two hold the shares of its losses and of its gains that each cell can bear.
        losses[0] = gains[0] = 1;
        for (int cell = 0; cell < cells; cell++)
        {
            losses[cell + 1] = Share(averages[cell] - floors[cell], losses[cell + 1]);
            gains[cell + 1] = Share(ceilings[cell] - averages[cell], gains[cell + 1]);
        }

        averages.CopyTo(changes.AsSpan(1));
        for (int f = 0; f < faces.Length; f++)
        {
            (int giver, int taker) = Parties(faces[f], transfers[f]);
            double share = double.MinNative(losses[giver], gains[taker]), amount = Math.Abs(transfers[f]);
            changes[giver] -= share * amount;
            changes[taker] += Received(share, amount);
        }

        changes.AsSpan(1).CopyTo(averages);
    }

    /// <summary>What arrives across a face. It is what left, so mass is conserved.</summary>
    protected virtual double Received(double theta, double amount) => theta * amount;

    private static double Share(double room, double demand) => room >= demand ? 1 : room > 0 ? room / demand : 0;

    private static (int Giver, int Taker) Parties(Face face, double transfer) =>
        transfer > 0 ? (face.From + 1, face.To + 1) : (face.To + 1, face.From + 1);
}
