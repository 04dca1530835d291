using Harness.Reference.Numerics;
using Harness.Studies;

namespace Harness.Tests.Properties.Numerics;

public class HistoryTests
{
    [Test]
    public void ALongHistoryIsThinnedEvenlyAndKeepsItsEnds()
    {
        const int Rows = 2 * History.Capacity + 7;
        var history = new History("t", "twice");
        for (int row = 0; row < Rows; row++)
        {
            history.Record(row, 2 * row);
        }

        history["t"].SequenceEqual(Enumerable.Range(0, Rows).Where(row => row % 4 == 0 || row == Rows - 1)
            .Select(row => (double)row)).ShouldBeTrue();
        history["twice"][^1].ShouldBe(2 * (Rows - 1));
        Should.Throw<InvalidOperationException>(() => history.EveryStep("twice"));
    }
}
