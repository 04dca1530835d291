using System.Globalization;
using Harness.Verification;

namespace Harness.Tests.Tooling;

public sealed class LibraryTests
{
    [Test]
    public void ASoundErrorReturnsItsOrder() => Expect.Order(2, [10, 20, 40], n => 3.0 / n / n).ShouldBe(2, 1e-9);

    [Test]
    public void AFailureShowsTheWholeLadderInAnyCulture()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;

        VerificationException error = Should.Throw<VerificationException>(() => Expect.Order(2, [10, 20, 40], n => 1.0 / n));
        error.IsInconclusive.ShouldBeFalse();
        error.Message.ShouldBe("""
            fail: The orders (1.00, 1.00) settle at 1.00, below the expected 2.
                       h           error   order
                     0.1             0.1
                    0.05            0.05    1.00
                   0.025           0.025    1.00
            """);
    }

    [Test]
    public void AnInconclusiveLadderIsNoPass() =>
        Should.Throw<VerificationException>(() => Expect.Order(2, [10, 20], n => 1.0 / n / n)).IsInconclusive.ShouldBeTrue();

    [Test]
    public void ABrokenInvariantNamesItsStep() =>
        Should.Throw<VerificationException>(() => Expect.Holds(Invariant.NonNegative(), [1, 0.5, -0.25], "density"))
            .Message.ShouldContain("density is not nonnegative: it is first off at step 2, by 0.25");

    [Test]
    public void AnInvariantThatHoldsReturns() => Should.NotThrow(() => Expect.Holds(Invariant.Conserved(0), [2, 2]));

    [Test]
    public void AFailureShowsWhatWasExpected() =>
        Should.Throw<VerificationException>(() => Expect.Holds(Invariant.NonNegative(), [double.NaN])).Message
            .ShouldBe("fail: The quantity is not finite at step 0: it is NaN.\nExpected: nonnegative");

    [Test]
    public void AMissingArgumentIsNamed()
    {
        static string? Named(Action call) => Should.Throw<ArgumentNullException>(call).ParamName;

        Named(() => Expect.Order(2, null!, n => n)).ShouldBe("cells");
        Named(() => Expect.Order(2, [1], null!)).ShouldBe("error");
        Named(() => Expect.Order(null!, [(1.0, 1.0)])).ShouldBe("expectation");
        Named(() => Expect.Order(OrderExpectation.Any, null!)).ShouldBe("levels");
        Named(() => Expect.Holds(null!, [1])).ShouldBe("invariant");
        Named(() => Expect.Holds(Invariant.NonNegative(), null!)).ShouldBe("history");
    }

    [Test]
    public void ARepeatedResolutionIsRefused() =>
        Should.Throw<ArgumentException>(() => Expect.Order(2, [10, 10, 20], n => 1.0 / n));
}
