using System.Globalization;
using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>Reads what Octave's <c>save</c> writes by default: lines of <c># key: value</c>, and then numbers.</summary>
internal sealed partial class OctaveTextReader
{
    /// <summary>A range takes no room in the file, so only this bounds all of them together.</summary>
    private const int MostInRanges = 10_000_000;

    private readonly ByteCursor cursor;
    private readonly Workspace workspace;
    private double inRanges;

    private OctaveTextReader(OpenFile file) =>
        (cursor, workspace) = (new(file.InUtf8()), new(file, "Octave text"));

    private bool AtName => cursor.SkipBlanks() && cursor.Ahead.StartsWith("# name: "u8);

    public static bool Recognises(Head head) => Start().IsMatch(head.Text);

    public static FileContents Read(OpenFile file)
    {
        var reader = new OctaveTextReader(file);
        try
        {
            reader.ReadAll();
        }
        catch (InvalidDataException error)
        {
            throw InputException.At(file.Name, reader.cursor.LineAt(reader.cursor.Position - 1), error.Message);
        }

        return reader.workspace.Contents();
    }

    private static int Count(Dictionary<string, string> keys, string key) =>
        int.TryParse(keys.GetValueOrDefault(key), NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            ? count
            : throw new InvalidDataException($"a variable has no valid '{key}'");

    private void ReadAll()
    {
        while (cursor.SkipBlanks())
        {
            if (AtName)
            {
                ReadVariable("", depth: 0);
            }
            else if (cursor.RestOfLine() is not ['#' or '%', ..])
            {
                throw new InvalidDataException("there are more numbers than the variable declares");
            }
        }

        // Without its line end, the last number may have lost digits.
        cursor.Position = cursor.Length - 1;
        if (cursor.Ahead is not [(byte)'\n'])
        {
            throw new EndOfStreamException();
        }
    }

    /// <summary>Reads a variable of a struct, or of none. With no group, it is part of something that is left out.</summary>
    private void ReadVariable(string? group, int depth)
    {
        string name = AtName ? cursor.RestOfLine()["# name:".Length..].Trim() : throw Lacks("a member");
        string type = cursor.RestOfLine().Split("# type: ") is ["", string given] ? given : throw Lacks("its type");
        type = type.Replace("global ", "", StringComparison.Ordinal);
        string? path = group is null ? null : ArrayPath.Join(group, name);
        bool isReal = path is not null && RealType().IsMatch(type);
        (Dictionary<string, string> keys, int[]? shape) = Keys(type, stopsAtNumbers: isReal);
        if (isReal)
        {
            ReadNumbers(path!, type, keys, shape);
            return;
        }

        if (path is not null && type != "scalar struct")
        {
            workspace.LeaveOut(path, type.Contains("string", StringComparison.Ordinal) ? "text" : $"of the type '{type}'");
        }

        double members = type switch
        {
            "cell" => Variable.CountOf(shape ?? [Count(keys, "rows"), Count(keys, "columns")]),
            "scalar struct" or "struct" or "class" or "function handle" when keys.ContainsKey("length") => Count(keys, "length"),
            "lazy_index" => 1,
            _ => 0,
        };
        for (int i = 0; i < members; i++)
        {
            int inner = depth < Variable.MostDepth ? depth + 1 : throw Variable.TooDeep();
            ReadVariable(type == "scalar struct" ? path : null, inner);
        }
    }

    private Exception Lacks(string what) =>
        cursor.SkipBlanks() ? new InvalidDataException($"a variable lacks {what}") : new EndOfStreamException();

    /// <summary>Reads on to a variable's numbers, or else to the next variable.</summary>
    private (Dictionary<string, string> Keys, int[]? Shape) Keys(string type, bool stopsAtNumbers)
    {
        Dictionary<string, string> keys = [];
        int[]? shape = null;
        while (cursor.SkipBlanks() && !AtName && (!stopsAtNumbers || cursor.Ahead[0] == '#'))
        {
            string[] parts = cursor.RestOfLine().Split(':', 2, StringSplitOptions.TrimEntries);
            if (parts is not [['#', ' ', .. string key], string value])
            {
                continue;
            }

            keys[key] = value;
            if (key == "ndims")
            {
                shape = Count(keys, key) is <= Variable.MostIndices and int rank
                    ? Array.ConvertAll(NumbersOf(rank), VtkArray.Whole)
                    : throw new NotSupportedException($"an array has more indices than the limit of {Variable.MostIndices}");
            }
            else if (key == "length" && type.Contains("string", StringComparison.Ordinal))
            {
                cursor.Skip(Count(keys, key));
            }
        }

        return (keys, shape);
    }

    private void ReadNumbers(string path, string type, Dictionary<string, string> keys, int[]? shape)
    {
        bool isByRows = shape is null && type.EndsWith("matrix", StringComparison.Ordinal);
        shape ??= isByRows ? [Count(keys, "rows"), Count(keys, "columns")] : [];
        bool isRange = type.EndsWith("range", StringComparison.Ordinal);
        double[] data = isRange ? Range(NumbersOf(3)) : NumbersOf(Variable.CountOf(shape));
        Precision written = WrittenPrecision.Of(data);
        Precision precision = type.StartsWith("float", StringComparison.Ordinal) ? Precision.Single.Coarser(written, 1) : written;
        if (isByRows)
        {
            workspace.AddByRows(path, shape, data, precision);
        }
        else
        {
            workspace.Add(path, isRange ? [data.Length] : shape, data, precision);
        }
    }

    private double[] Range(double[] given)
    {
        (double start, double limit, double step) = (given[0], given[1], given[2]);
        double count = step == 0 ? 0 : Math.Max(0, Math.Floor(((limit - start) / step * (1 + 1e-14)) + 1e-14) + 1);
        return (inRanges += count) <= MostInRanges
            ? [.. Enumerable.Range(0, (int)count).Select(i => start + (i * step))]
            : throw new NotSupportedException($"its ranges have more entries than the limit of {MostInRanges}");
    }

    private double[] NumbersOf(double count)
    {
        bool fits = 2 * count <= cursor.Length - cursor.Position + 1;
        double[] data = fits ? Room.For((long)count) : throw new EndOfStreamException();
        for (int i = 0; i < data.Length; i++)
        {
            // NA is Octave's missing value.
            bool isMissing = cursor.SkipBlanks() && cursor.Ahead is [(byte)'N', (byte)'A', <= (byte)' ', ..];
            cursor.Position += isMissing ? 2 : 0;
            data[i] = isMissing ? double.NaN : cursor.Number() ?? throw new EndOfStreamException();
        }

        return data;
    }

    [GeneratedRegex(@"\A([#%].*\n\s*)*?# name: .*\n# type: ", RegexOptions.NonBacktracking)]
    private static partial Regex Start();

    [GeneratedRegex("^((float |u?int[0-9]+ )?(scalar|matrix)|bool( matrix)?|(double_)?range)$")]
    private static partial Regex RealType();
}
