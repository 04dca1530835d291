namespace Harness.Verification;

/// <summary>The number that a band of orders constrains.</summary>
public enum OrderMeasure
{
    /// <summary>The least-squares slope through all usable levels.</summary>
    Fit,

    /// <summary>The order between the two finest usable levels.</summary>
    LastPair,
}

internal enum OrderForm
{
    Order,
    Band,
    Spectral,
    Any,
}

/// <summary>How fast theory says that an error should fall as the grid is refined.</summary>
public sealed record OrderExpectation
{
    internal const double DefaultTolerance = 0.1;

    private OrderExpectation(OrderForm form) => Form = form;

    /// <summary>Faster than any power of h.</summary>
    public static OrderExpectation Spectral { get; } = new(OrderForm.Spectral);

    /// <summary>No particular order: the orders need only settle above zero.</summary>
    public static OrderExpectation Any { get; } = new(OrderForm.Any);

    internal OrderForm Form { get; }

    internal double? Order { get; private init; }

    internal double Tolerance { get; private init; } = DefaultTolerance;

    internal double Low { get; private init; }

    internal double High { get; private init; } = double.PositiveInfinity;

    internal OrderMeasure Measure { get; private init; }

    internal double Floor { get; private init; }

    private string? BandReason { get; init; }

    private string? FloorReason { get; init; }

    /// <summary>This order or a higher one. The orders may end up to <paramref name="tolerance"/> below it.</summary>
    public static OrderExpectation Of(double order, double tolerance = DefaultTolerance)
    {
        Require(double.IsFinite(order) && order > 0, "An expected order must be a positive number.");
        Require(tolerance >= 0 && tolerance < order, "An order's tolerance must be at least 0 and less than the order.");
        return new(OrderForm.Order) { Order = order, Tolerance = tolerance, Low = order };
    }

    /// <summary>A lower limit, for when theory gives no clean order. The report shows the reason.</summary>
    public static OrderExpectation AtLeast(double low, string reason, OrderMeasure on = OrderMeasure.Fit) =>
        Within(low, double.PositiveInfinity, reason, on);

    /// <summary>A band, for when theory gives no clean order. The report shows the reason.</summary>
    public static OrderExpectation Within(double low, double high, string reason, OrderMeasure on = OrderMeasure.Fit)
    {
        Require(double.IsFinite(low) && low < high, "A band of orders needs a finite lower end below its upper end.");
        Require(!string.IsNullOrWhiteSpace(reason), "A band of orders needs its reason.");
        return new(OrderForm.Band) { Low = low, High = high, BandReason = reason, Measure = on };
    }

    /// <summary>Leaves out the levels whose error has reached a known limit, such as a linear solver's tolerance.</summary>
    public OrderExpectation WithFloor(double floor, string reason)
    {
        Require(double.IsFinite(floor) && floor > 0, "A floor must be a positive number.");
        Require(!string.IsNullOrWhiteSpace(reason), "A floor needs its reason.");
        return this with { Floor = floor, FloorReason = reason };
    }

    /// <summary>The expectation in words.</summary>
    public override string ToString() => Words ?? (Order is { } order ? $"order {Numbers.Short(order)}" : "any order");

    /// <summary>What a bare expected order does not say; null if it says it all.</summary>
    internal string? Words
    {
        get
        {
            string? form = Form switch
            {
                OrderForm.Band => $"{Band} on the {MeasureName} ({BandReason})",
                OrderForm.Spectral => "spectral",
                OrderForm.Order when Tolerance != DefaultTolerance || Floor > 0 =>
                    $"order {Numbers.Short(Low)} to within {Numbers.Short(Tolerance)}",
                _ => null,
            };
            return Floor > 0 ? $"{form ?? "any order"}, above a floor of {Numbers.Short(Floor)} ({FloorReason})" : form;
        }
    }

    internal string Band =>
        double.IsFinite(High) ? $"{Numbers.Short(Low)} to {Numbers.Short(High)}" : $"at least {Numbers.Short(Low)}";

    internal string MeasureName => Measure == OrderMeasure.Fit ? "fitted slope" : "last pair";

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new ArgumentException(message);
        }
    }
}
