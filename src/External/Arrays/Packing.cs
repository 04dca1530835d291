using Harness.Verification;

namespace Harness.External;

/// <summary>Turns stored numbers into those that are meant, by NetCDF's conventions for packed and missing values.</summary>
internal sealed class Packing(ArrayStore store, SlabReader read)
{
    private const double FloatFill = 9.9692099683868690e+36;

    private readonly List<Omission> leftOut = [];

    /// <summary>The arrays that were asked for and could not be given.</summary>
    public IReadOnlyList<Omission> LeftOut => leftOut;

    /// <summary>A variable, or the part of it in which one index has a given value. Null if it is left out.</summary>
    public NamedArray? Unpacked(Variable variable, (int Index, int Value)? at = null)
    {
        Slab slab = at is var (index, value) ? Slab.Whole(variable.Shape).At(index, value) : Slab.Whole(variable.Shape);
        T[] Kept<T>(T[] all) => [.. all.Where((_, i) => i != at?.Index)];
        string? why = variable.IsText ? "text"
            : Variable.CountOf(slab.Counts) > Table.MostRows ? $"over the limit of {Table.MostRows} entries"
            : null;
        if (why is not null)
        {
            leftOut.Add(Omission.OfArray(variable.Path, why));
            return null;
        }

        // Along a dimension that grows, an array is only as long as it was written.
        bool isWritten = slab.LiesIn(variable.Shape);
        double[] data = isWritten ? read(variable, slab) : [.. Enumerable.Repeat(double.NaN, (int)slab.Count)];
        int missing = isWritten ? Blank(data, FillsOf(variable)) : data.Length;
        int[] shape = Kept(variable.Shape);
        if (missing > 0 && missing < data.Length && shape.Count(extent => extent > 1) > 1)
        {
            // A mask and an unfinished field look alike, and to drop the entries could pass the second.
            leftOut.Add(Omission.OfArray(variable.Path, $"{missing} of its {data.Length} entries hold the fill value"));
            return null;
        }

        Precision precision = Rescale(data, variable);
        return new(variable.Name, shape, data)
        {
            Path = variable.Path,
            Dimensions = Kept(variable.Dimensions),
            Time = variable.Time,
            Axis = AxisOf(variable),
            Precision = precision,
            Fault = missing == 0 ? null : $"{store.File.Name}: '{variable.Path}' has the fill value, and so no number, "
                + $"in {missing} of its {data.Length} entries",
        };
    }

    /// <summary>The axis that a coordinate variable stands for, by its attributes or else by its name.</summary>
    public static char? AxisOf(Variable variable) => variable switch
    {
        { Dimensions: not [not null] } => null,
        _ when variable.Attributes.Text("axis") is ['X' or 'Y' or 'Z' or 'T'] axis => char.ToLowerInvariant(axis[0]),
        _ when ColumnNames.IsTime(variable.Name) || variable.Attributes.Text("standard_name") == "time" => 't',
        _ when variable.Dimensions[0] != variable.Path => null,
        _ when variable.Attributes.Text("units").Contains(" since ", StringComparison.Ordinal) => 't',
        _ => ArrayPath.AxisOf(variable.Path),
    };

    /// <summary>Puts NaN for each fill value, and counts them.</summary>
    private static int Blank(double[] data, double[] fills)
    {
        int count = 0;
        foreach (double fill in fills.Where(double.IsFinite).Distinct().Take(8))
        {
            count += data.AsSpan().Count(fill);
            data.AsSpan().Replace(fill, double.NaN);
        }

        return count;
    }

    /// <summary>Scales the numbers in place, and returns how finely they were kept.</summary>
    private static Precision Rescale(double[] data, Variable variable)
    {
        (Attributes notes, BinaryType type) = (variable.Attributes, variable.Type);
        Precision stored = type.PrecisionOf(data);
        double scale = notes.Number("scale_factor") ?? 1, offset = notes.Number("add_offset") ?? 0;
        double wrap = type.Kind == 'i' && notes.Text("_Unsigned") == "true" ? Math.ScaleB(1, 8 * type.Size) : 0;
        if ((scale, offset, wrap) != (1, 0, 0))
        {
            foreach (ref double value in data.AsSpan())
            {
                value = ((value < 0 ? value + wrap : value) * scale) + offset;
            }
        }

        static int Whole(double digits) => (int)Math.Clamp(Math.Floor(digits + 1e-6), -300, 300);
        double? digits = notes.Number("_QuantizeBitGroomNumberOfSignificantDigits")
            ?? notes.Number("_QuantizeGranularBitRoundNumberOfSignificantDigits")
            ?? (notes.Number("_QuantizeBitRoundNumberOfSignificantBits") * Math.Log10(2));
        Precision declared =
            type.Kind != 'f' && (scale, offset) != (1, 0) ? Precision.Decimals(Whole(-Math.Log10(Math.Abs(scale))))
            : notes.Number("least_significant_digit") is { } decimals ? Precision.Decimals(Whole(decimals))
            : digits is { } significant ? Precision.Digits(Whole(significant))
            : Precision.Full;
        return type.Kind == 'f' ? stored.Coarser(declared, Math.Abs(Array.Find(data, value => Math.Abs(value) > 0))) : declared;
    }

    private double[] FillsOf(Variable variable)
    {
        double[] Given(string name) => variable.Attributes.Numbers.GetValueOrDefault(name, []);
        double usual = (variable.Type.Kind, variable.Type.Size) switch
        {
            _ when !store.IsNetCdf || Given("_FillValue").Length > 0 => double.NaN,
            ('f', _) => FloatFill,
            (_, 1) => double.NaN,
            ('i', int size) => 1 - Math.ScaleB(1, (8 * size) - 1),
            (_, int size) => Math.ScaleB(1, 8 * size) - 1,
        };
        double[] fills = [usual, .. Given("_FillValue"), .. Given("missing_value")];
        return variable.Type is { Kind: 'f', Size: 4 } ? Array.ConvertAll(fills, fill => (double)(float)fill) : fills;
    }
}
