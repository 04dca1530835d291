using Harness.Reference.Numerics;

namespace Harness.Studies;

/// <summary>The cell that loses is limited, but its neighbour still gains the whole transfer.</summary>
internal sealed class OneSidedLimiter(int cells, Face[] faces) : FluxLimiter(cells, faces)
{
    protected override double Received(double theta, double amount) => amount;
}
