using Harness.Verification;
using NUnit.Framework;

namespace Example;

public sealed class HeatSolverTests
{
    [Test]
    public void ItIsSecondOrder() => Expect.Order(2, [8, 16, 32, 64], cells => new HeatSolver(cells).MaxError());

    [Test]
    public void ItConservesHeat() => Expect.Holds(Invariant.Conserved(1e-12), new HeatSolver(32).States().Select(u => u.Sum()));

    [Test]
    public void MirroringTheWrongCellIsCaught() => Assert.That(
        () => Expect.Order(2, [8, 16, 32, 64], cells => new HeatSolver(cells, mirror: 1).MaxError()),
        Throws.TypeOf<VerificationException>().With.Message.StartsWith("fail"));
}
