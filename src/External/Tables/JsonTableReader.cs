using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>Finds the tables in JSON: objects of arrays, arrays of objects or of rows, and one object on each line.</summary>
internal sealed partial class JsonTableReader(string source)
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private readonly List<Omission> leftOut = [];

    /// <summary>NumPy prints its arrays in brackets too, but without commas. Python prints its keys in single quotes.</summary>
    public static bool Recognises(string start) => StartPattern().IsMatch(start);

    public static FileContents Read(string text, string source)
    {
        // Python writes NaN and Infinity bare, which JSON forbids.
        byte[] bytes = Encoding.UTF8.GetBytes(BarePattern().Replace(text, "$1\"$2\""));
        var reader = new Utf8JsonReader(bytes, Lenient);
        var json = new JsonTableReader(source);
        List<JsonElement> values = [];
        try
        {
            while (reader.Read())
            {
                values.Add(JsonElement.ParseValue(ref reader));
            }

            List<Table> tables = values is [JsonElement only] ? json.Find(only, null) : json.List(values, null);
            return new("JSON", tables.ConvertAll(WithPrecision)) { LeftOut = json.leftOut };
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

    private static Table WithPrecision(Table table) => table with
    {
        Columns = [.. table.Columns.Select(column => column with { Precision = WrittenPrecision.Of(column.Data.Span) })],
    };

    private List<Table> Find(JsonElement element, string? title)
    {
        leftOut.AddRange(element.ValueKind == JsonValueKind.Number ? [new($"'{title}'", "a single number")] : []);
        return element.ValueKind switch
        {
            JsonValueKind.Object => FromObject(element, title),
            JsonValueKind.Array => List([.. element.EnumerateArray()], title),
            _ => [],
        };
    }

    private List<Table> FromObject(JsonElement element, string? title)
    {
        if (element.TryGetProperty("columns", out JsonElement names) && names.ValueKind == JsonValueKind.Array
            && (element.TryGetProperty("data", out JsonElement rows) || element.TryGetProperty("rows", out rows))
            && ArrayOf("", rows) is { } data)
        {
            return [Unnamed(data, [.. names.EnumerateArray().Select(name => name.ToString())], title)];
        }

        (JsonProperty Property, NamedArray? Array)[] members =
            [.. element.EnumerateObject().Select(member => (member, ArrayOf(member.Name, member.Value) ?? Spoilt(member)))];
        return
        [
            .. ArrayTables.Of(source, [.. members.Select(member => member.Array).OfType<NamedArray>()], title: title),
            .. members.Where(member => member.Array is null)
                .SelectMany(member => Find(member.Property.Value, member.Property.Name)),
        ];
    }

    /// <summary>A list with words where numbers belong, which must not just vanish from the table.</summary>
    private NamedArray? Spoilt(JsonProperty member)
    {
        JsonElement[] items = member.Value.ValueKind == JsonValueKind.Array ? [.. member.Value.EnumerateArray()] : [];
        double?[] numbers = Array.ConvertAll(items, NumberOf);
        bool areFailedErrors = ColumnNames.IsError(member.Name) && items.Any(item => item.ValueKind == JsonValueKind.String);
        return numbers.Any(number => number is not null) || areFailedErrors
            ? new(member.Name, [numbers.Length], Array.ConvertAll(numbers, number => number ?? double.NaN))
            {
                Fault = $"{source}: entry {Array.IndexOf(numbers, null) + 1} of '{member.Name}' is not a number",
            }
            : null;
    }

    private Table Unnamed(NamedArray array, string[] names, string? title)
    {
        IEnumerable<NamedArray> columns = array.Shape is [_, <= Table.MostColumns] ? array.Components() : [array];
        Column[] named = [.. columns.Select((column, i) => new Column(names.ElementAtOrDefault(i) ?? "", column.Data))];
        return new(source, named) { Title = title };
    }

    /// <summary>A list of numbers, of rows or of records. One that holds anything else beside those is damaged.</summary>
    private List<Table> List(List<JsonElement> items, string? title)
    {
        if (items.All(item => item.ValueKind == JsonValueKind.Object))
        {
            return Records(items, title);
        }

        if (ArrayOf("", items) is { } array)
        {
            return [Unnamed(array, [], title)];
        }

        string list = title is null ? "the list" : $"'{title}'";
        int stray = items.FindIndex(item => item.ValueKind != JsonValueKind.Object);
        IEnumerable<JsonProperty> members =
            items.Where(item => item.ValueKind == JsonValueKind.Object).SelectMany(record => record.EnumerateObject());
        if (members.Any(member => ColumnNames.IsFamiliar(member.Name)))
        {
            throw new InvalidDataException($"entry {stray + 1} of {list} is not a record like the others");
        }

        if (items.Count > 1 && items.Any(item => ArrayOf("", item) is not null))
        {
            throw new InvalidDataException($"the rows of {list} differ in length, or hold what is not a number");
        }

        if (items.Any(item => item.ValueKind != JsonValueKind.String))
        {
            leftOut.Add(new(list, "neither numbers nor records"));
        }

        return [];
    }

    private List<Table> Records(List<JsonElement> records, string? title)
    {
        List<Dictionary<string, JsonElement>> flat = records.ConvertAll(record =>
            Scalars(record, "").DistinctBy(scalar => scalar.Name).ToDictionary());
        string[] names = [.. flat.SelectMany(record => record.Keys).Distinct()];
        if (names.Length > Table.MostColumns)
        {
            throw Table.OverLimit(source, "columns", Table.MostColumns);
        }

        Table table = new(source, [.. names.Select(name => ColumnOf(name, flat))]) { Title = title };
        bool isWhole = table.Columns.Count(column => column.Fault is null) >= 2;
        int listed = leftOut.Count;
        List<Table> nested = [.. records.SelectMany(record =>
            Find(record, record.TryGetProperty("name", out JsonElement name) ? name.ToString() : title))];
        if (nested.Count > 0 && !isWhole)
        {
            return nested;
        }

        leftOut.RemoveRange(listed, leftOut.Count - listed);
        leftOut.AddRange(nested.Select(part => new Omission(part.Description, "lists inside the records")).Distinct());
        return [table];
    }

    /// <summary>The single values in a record, with those of the objects inside it: <c>errors.L2</c>.</summary>
    private static IEnumerable<(string Name, JsonElement Value)> Scalars(JsonElement record, string prefix) =>
        record.EnumerateObject().SelectMany(member => member.Value.ValueKind switch
        {
            JsonValueKind.Object => Scalars(member.Value, $"{prefix}{member.Name}."),
            JsonValueKind.Number or JsonValueKind.String or JsonValueKind.Null => [(prefix + member.Name, member.Value)],
            _ => [],
        });

    private Column ColumnOf(string name, List<Dictionary<string, JsonElement>> records)
    {
        Cell[] cells = [.. records.Select(record => !record.TryGetValue(name, out JsonElement value) ? Cell.Missing
            : NumberOf(value) is { } number ? new(value.ToString(), CellKind.Number, number)
            : CellReader.Read(value.ToString()))];
        int bad = Array.FindIndex(cells, cell => !cell.IsNumber || cell.Unit != cells[0].Unit);
        return new(name, Array.ConvertAll(cells, cell => cell.Value))
        {
            Fault = bad < 0 ? null : $"{source}: record {bad + 1} has no number for '{name}'",
            Entries = cells.Length <= Block.DetailedRows ? cells : null,
            Unit = cells[0].Unit,
        };
    }

    /// <summary>pandas writes a column as an object whose keys number the rows.</summary>
    private static NamedArray? ArrayOf(string name, JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Array => ArrayOf(name, [.. element.EnumerateArray()]),
        JsonValueKind.Object when element.EnumerateObject().Index().All(row => row.Item.Name == $"{row.Index}") =>
            ArrayOf(name, [.. element.EnumerateObject().Select(row => row.Value)]),
        _ => null,
    };

    /// <summary>A rectangular nest of arrays of numbers; otherwise null.</summary>
    private static NamedArray? ArrayOf(string name, List<JsonElement> items)
    {
        List<int> shape = [items.Count];
        for (JsonElement inner = items.FirstOrDefault();
            inner.ValueKind == JsonValueKind.Array && inner.GetArrayLength() > 0;
            inner = inner[0])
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

        return items.Count > 0 && items.All(item => Gather(item, 1)) ? new(name, [.. shape], [.. data]) : null;
    }

    /// <summary>Most writers turn NaN into null.</summary>
    private static double? NumberOf(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Number => element.GetDouble(),
        JsonValueKind.Null => double.NaN,
        JsonValueKind.String when NumberParser.TryParse(element.GetString()!, out double value) => value,
        _ => null,
    };

    [GeneratedRegex("""^(//.*\s+)*(\{\s*(["}/]|$)|\[\s*(\{\s*(["}/]|$)|["\]])|[\[\s]*\[\s*(?!np\.|[0-9]+\.\s*,)[-+.\w]+\s*,)""")]
    private static partial Regex StartPattern();

    [GeneratedRegex(@"([\[,:]\s*)(NaN|-?Infinity)(?=\s*[,\]}])")]
    private static partial Regex BarePattern();
}
