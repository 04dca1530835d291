using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Harness.Formulas;
using Harness.Verification;

namespace Harness.External;

/// <summary>Fills in what a field is compared with at a point: each component, and its gradient.</summary>
internal delegate void Comparand(Triple point, Span<double> values, Span<Triple> gradients);

/// <summary>Integrates the difference between a field's polynomials and a comparand, over some cells.</summary>
internal sealed class ElementError
{
    private const int Batch = 64;

    // One entry for each point of quadrature.
    private readonly List<Triple> places = [];
    private readonly List<double> weights = [];
    private readonly List<double> errors = [];
    private readonly List<double> slopeErrors = [];

    /// <summary>The integral of each component's signed error.</summary>
    private readonly double[] totals;

    /// <inheritdoc cref="FieldError.Stiffness"/>
    private double stiffness;

    private ElementError(ElementField field, Comparand comparand, double[] offsets, int start, int count, ErrorBins? bins)
    {
        totals = new double[offsets.Length];
        foreach (Element element in Enumerable.Range(start, count).SelectMany(field.Of))
        {
            Add(element, comparand, offsets, bins);
        }
    }

    /// <summary>
    /// An exact solution as a comparand. Without <paramref name="withGradient"/>, its gradient is left at zero.
    /// </summary>
    public static Comparand ComparandOf(IReadOnlyList<Formula> exact, double time, bool withGradient)
    {
        static Func<double, double, double, double, double> Compiled(Formula formula) => formula.Compile("x", "y", "z", "t");
        var functions = exact.Select(Compiled).ToArray();
        var slopes = exact.Where(_ => withGradient)
            .Select(formula => "xyz".Select(axis => Compiled(formula.Differentiate($"{axis}"))).ToArray()).ToArray();
        return (point, values, gradients) =>
        {
            (double x, double y, double z) = point;
            for (int i = 0; i < functions.Length; i++)
            {
                values[i] = functions[i](x, y, z, time);
            }

            for (int i = 0; i < slopes.Length; i++)
            {
                gradients[i] = new(slopes[i][0](x, y, z, time), slopes[i][1](x, y, z, time), slopes[i][2](x, y, z, time));
            }
        };
    }

    /// <param name="field">Its samples have elements.</param>
    /// <param name="newComparand">Makes a comparand that one thread may use.</param>
    /// <param name="upToConstant">Whether the mean of the error is taken off it.</param>
    /// <exception cref="InputException">An error is not finite.</exception>
    /// <exception cref="NotSupportedException">Some cell cannot be integrated.</exception>
    public static FieldError Of(Field field, Func<Comparand> newComparand, bool upToConstant)
    {
        ElementField elements = field.Samples.Elements!;
        double[] offsets = new double[elements.ComponentCount];
        ElementError Part(int start, int count, ErrorBins? bins) => new(elements, newComparand(), offsets, start, count, bins);
        if (upToConstant)
        {
            (double[] Totals, double Volume)[] parts = Batches.Of(
                elements.CellCount, Batch, (start, count) => Part(start, count, null).Totals());
            offsets = [.. offsets.Select((_, i) => parts.Sum(part => part.Totals[i]) / parts.Sum(part => part.Volume))];
            offsets = Array.ConvertAll(offsets, offset => double.IsFinite(offset) ? offset : 0);
        }

        return FieldError.Of(field, elements.CellCount, Batch, (start, count, bins) => Part(start, count, bins).Summary());
    }

    private (double[] Totals, double Volume) Totals() => (totals, weights.Sum());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Element element, Comparand comparand, double[] offsets, ErrorBins? bins)
    {
        Span<double> wanted = stackalloc double[offsets.Length], signed = stackalloc double[offsets.Length];
        Span<Triple> gradients = stackalloc Triple[offsets.Length];
        Triple sense = default;
        foreach ((double share, BasisValues basis) in element.Basis.Rule)
        {
            (Triple place, Tangents tangents) = basis.In(element.Nodes);
            sense = sense == default ? tangents.Orientation : sense;
            if (sense.Dot(tangents.Orientation) < 0)
            {
                throw new NotSupportedException("a cell folds over, so its points are not in the order that its type has");
            }

            double weight = share * tangents.Measure, squares = 0, slopeSquares = 0;
            if (weight == 0)
            {
                continue;
            }

            // On a surface or a curve, only the gradient along it is compared.
            Tangents dual = tangents.Dual();
            comparand(place, wanted, gradients);
            for (int i = 0; i < offsets.Length; i++)
            {
                (double value, Triple slope) = basis.Of(element.Values[i]);
                double error = signed[i] = value - wanted[i] - offsets[i];
                Triple slopeError = dual.Times(slope - tangents.Dot(gradients[i]));
                totals[i] += weight * error;
                squares += error * error;
                slopeSquares += slopeError.Dot(slopeError);
            }

            double degree = element.Basis.Kind.Degree;
            stiffness += weight * degree * degree * (dual.U.Dot(dual.U) + dual.V.Dot(dual.V) + dual.W.Dot(dual.W));
            bins?.Add(place.X, place.Y, place.Z, weight, signed);
            places.Add(place);
            weights.Add(weight);
            errors.Add(Math.Sqrt(squares));
            slopeErrors.Add(Math.Sqrt(slopeSquares));
        }
    }

    private FieldError Summary()
    {
        ErrorNorms norms = ErrorNorms.Of(CollectionsMarshal.AsSpan(errors), CollectionsMarshal.AsSpan(weights));
        int worst = errors.LastIndexOf(norms.Max);
        return new(norms, norms, weights.Sum(), worst < 0 ? default : places[worst])
        {
            H1 = ErrorNorms.Of(CollectionsMarshal.AsSpan(slopeErrors), CollectionsMarshal.AsSpan(weights)).L2,
            Stiffness = stiffness,
        };
    }
}
