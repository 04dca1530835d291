using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>Finds the tables in JSON: objects of arrays, arrays of objects or of rows, and one object on each line.</summary>
internal static partial class JsonTableReader
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>NumPy prints its arrays in brackets too, but without commas.</summary>
    public static bool Recognises(string start) => StartPattern().IsMatch(start);

    public static List<Table> Read(string text, string source)
    {
        // Python writes NaN and Infinity bare, which JSON forbids.
        byte[] bytes = Encoding.UTF8.GetBytes(BarePattern().Replace(text, "$1\"$2\""));
        var reader = new Utf8JsonReader(bytes, Lenient);
        List<JsonElement> values = [];
        try
        {
            while (reader.Read())
            {
                values.Add(JsonElement.ParseValue(ref reader));
            }

            return values is [JsonElement only] ? [.. Find(only, source, null)] : Records(values, source, null);
        }
        catch (JsonException error)
        {
            throw InputException.At(
                source, (error.LineNumber ?? 0) + 1, $"this is not valid JSON: {error.Message.Split(" LineNumber")[0]}");
        }
        catch (InvalidOperationException error)
        {
            // A string with half of a surrogate pair is found only when it is read.
            throw new InvalidDataException($"this is not valid JSON: {error.Message}");
        }
    }

    private static IEnumerable<Table> Find(JsonElement element, string source, string? title) => element.ValueKind switch
    {
        JsonValueKind.Object => FromObject(element, source, title),
        JsonValueKind.Array when ArrayOf("", element) is { } array => [Unnamed(array, [], source, title)],
        JsonValueKind.Array => Records([.. element.EnumerateArray()], source, title),
        _ => [],
    };

    private static IEnumerable<Table> FromObject(JsonElement element, string source, string? title)
    {
        if (element.TryGetProperty("columns", out JsonElement names) && names.ValueKind == JsonValueKind.Array
            && (element.TryGetProperty("data", out JsonElement rows) || element.TryGetProperty("rows", out rows))
            && ArrayOf("", rows) is { } data)
        {
            return [Unnamed(data, [.. names.EnumerateArray().Select(name => name.ToString())], source, title)];
        }

        (JsonProperty Property, NamedArray? Array)[] members =
        [
            .. element.EnumerateObject().Select(member => (member, ArrayOf(member.Name, member.Value) ?? Spoilt(member, source))),
        ];
        return NamedArray.ToTables(source, title, [.. members.Select(member => member.Array).OfType<NamedArray>()])
            .Concat(members.Where(member => member.Array is null)
                .SelectMany(member => Find(member.Property.Value, source, member.Property.Name)));
    }

    /// <summary>A list of numbers with a word among them, which must not just vanish from the table.</summary>
    private static NamedArray? Spoilt(JsonProperty member, string source)
    {
        double?[] numbers = member.Value.ValueKind == JsonValueKind.Array
            ? [.. member.Value.EnumerateArray().Select(NumberOf)]
            : [];
        return numbers.Any(number => number is not null)
            ? new(member.Name, [numbers.Length], Array.ConvertAll(numbers, number => number ?? double.NaN))
            {
                Fault = $"{source}: entry {Array.IndexOf(numbers, null) + 1} of '{member.Name}' is not a number",
            }
            : null;
    }

    private static Table Unnamed(NamedArray array, string[] names, string source, string? title)
    {
        IEnumerable<NamedArray> columns = array.Shape is [_, <= Table.MostColumns] ? array.Components() : [array];
        Column[] named = [.. columns.Select((column, i) => new Column(names.ElementAtOrDefault(i) ?? "", column.Data))];
        return new(source, named) { Title = title };
    }

    private static List<Table> Records(List<JsonElement> records, string source, string? title)
    {
        if (records.Any(record => record.ValueKind != JsonValueKind.Object))
        {
            return records.Count > 1
                && records.All(record => record.ValueKind == JsonValueKind.Array && ArrayOf("", record) is not null)
                ? throw new InvalidDataException($"the rows{(title is null ? "" : $" of '{title}'")} differ in length")
                : [];
        }

        List<Table> nested = [.. records.SelectMany(record =>
            Find(record, source, record.TryGetProperty("name", out JsonElement name) ? name.ToString() : title))];
        string[] names = [.. records.SelectMany(record => record.EnumerateObject())
            .Where(member => member.Value.ValueKind is JsonValueKind.Number or JsonValueKind.String).Select(member => member.Name)
            .Distinct()];
        if (names.Length > Table.MostColumns)
        {
            throw new InvalidDataException($"there are more columns than the limit of {Table.MostColumns}");
        }

        Table table = new(source, [.. names.Select(name => ColumnOf(name, records, source))]) { Title = title };
        return nested.Count > 0 && table.Columns.Count(column => column.Fault is null) < 2 ? nested : [table];
    }

    private static Column ColumnOf(string name, List<JsonElement> records, string source)
    {
        JsonElement[] cells = [.. records.Select(record => record.TryGetProperty(name, out JsonElement cell) ? cell : default)];
        double?[] numbers = Array.ConvertAll(cells, NumberOf);
        int bad = Array.IndexOf(numbers, null);
        return new(name, Array.ConvertAll(numbers, number => number ?? double.NaN))
        {
            Fault = bad < 0 ? null : $"{source}: record {bad + 1} has no number for '{name}'",
            Labels = numbers.All(number => number is null) ? Array.ConvertAll(cells, cell => cell.ToString()) : null,
        };
    }

    /// <summary>A rectangular nest of arrays of numbers; otherwise null.</summary>
    private static NamedArray? ArrayOf(string name, JsonElement element)
    {
        List<int> shape = [];
        for (JsonElement inner = element; inner.ValueKind == JsonValueKind.Array && inner.GetArrayLength() > 0; inner = inner[0])
        {
            shape.Add(inner.GetArrayLength());
        }

        List<double> data = [];
        bool Gather(JsonElement part, int depth)
        {
            if (depth < shape.Count)
            {
                return part.ValueKind == JsonValueKind.Array && part.GetArrayLength() == shape[depth]
                    && part.EnumerateArray().All(item => Gather(item, depth + 1));
            }

            double? number = NumberOf(part);
            data.Add(number ?? 0);
            return number is not null;
        }

        return shape.Count > 0 && Gather(element, 0) ? new(name, [.. shape], [.. data]) : null;
    }

    /// <summary>Most writers turn NaN into null.</summary>
    private static double? NumberOf(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Number => element.GetDouble(),
        JsonValueKind.Null => double.NaN,
        JsonValueKind.String when NumberParser.TryParse(element.GetString()!, out double value) => value,
        _ => null,
    };

    [GeneratedRegex("""^(//.*\s+)*(\{|\[\s*[{"\]]|[\[\s]*\[\s*[-+.\w]+\s*,)""")]
    private static partial Regex StartPattern();

    [GeneratedRegex(@"([\[,:]\s*)(NaN|-?Infinity)(?=\s*[,\]}])")]
    private static partial Regex BarePattern();
}
