using MathNet.Numerics;

namespace Harness.Formulas.Symbolic;

/// <summary>The Bessel functions J, Y, I and K of a real argument. The order comes first, and is constant.</summary>
internal static class Bessel
{
    public static bool IsName(string name) => name is "besselj" or "bessely" or "besseli" or "besselk";

    public static bool IsCall(Node node) => node.Kind == NodeKind.Call && IsName(node.Name);

    /// <summary>The order of a call, if that is a whole number.</summary>
    public static int? WholeOrder(Node node) =>
        IsCall(node) && node.Operands[0] is { Kind: NodeKind.Number, Number: { IsWhole: true, Value: < 1e9 and var order } }
            ? (int)order
            : null;

    /// <summary>Whether a call is of J or Y of whole order, which are all that C's library has.</summary>
    public static bool IsInC(Node call) => call.Name is "besselj" or "bessely" && WholeOrder(call) is not null;

    /// <summary>The factor that turns the whole order n into -n.</summary>
    public static Ratio Reflection(string name, Ratio order) => name is "besselj" or "bessely" && order.Value % 2 != 0 ? -1 : 1;

    public static double J(double order, double x) => Regular(SpecialFunctions.BesselJ, order, x);

    public static double I(double order, double x) => Regular(SpecialFunctions.BesselI, order, x);

    public static double Y(double order, double x) => IsDefined(order, x) ? SpecialFunctions.BesselY(order, x) : double.NaN;

    public static double K(double order, double x) => IsDefined(order, x) ? SpecialFunctions.BesselK(order, x) : double.NaN;

    /// <summary>
    /// A function whose derivative is the mean of the neighbouring orders, with these signs. That form does not divide by the
    /// argument, so it holds at 0.
    /// </summary>
    public static Function With(Func<double, double, double> value, int below, int above) => new(value, (a, call, index) =>
    {
        Node Neighbour(int step, int sign) => a.Multiply(
            a.Number(sign * Ratio.Half), a.Call(call.Name, a.Add(call.Operands[0], a.Number(step)), call.Operands[1]));
        return index == 1
            ? a.Add(Neighbour(-1, below), Neighbour(1, above))
            : throw new FormulaException($"The order of {call.Name}, which is its first argument, must be constant");
    });

    private static bool IsDefined(double order, double x) => double.IsFinite(order) && double.IsFinite(x) && x > 0;

    /// <summary>J and I are even or odd as a whole order is. Of other orders they are not real for x below 0.</summary>
    private static double Regular(Func<double, double, double> function, double order, double x) => x switch
    {
        0 when order == 0 => 1,
        0 when order > 0 || double.IsInteger(order) => 0,
        < 0 when double.IsInteger(order) => (double.IsEvenInteger(order) ? 1 : -1) * Regular(function, order, -x),
        _ => IsDefined(order, x) ? function(order, x) : double.NaN,
    };
}
