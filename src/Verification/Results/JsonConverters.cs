using System.Text.Json;
using System.Text.Json.Serialization;

namespace Harness.Verification;

/// <summary>An enum by name alone. The built-in converter would also take "pass, fail", and combine the two.</summary>
internal sealed class NameConverter<T> : JsonConverter<T>
    where T : struct, Enum
{
    private static readonly T[] Members = Enum.GetValues<T>();
    private static readonly string[] Names = Array.ConvertAll(Members, member => member.JsonName());

    public static string Choices => $"must be one of {string.Join(", ", Names)}";

    public static T? Parse(string? text)
    {
        int index = Array.FindIndex(Names, name => name.Equals(text?.Trim(), StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : Members[index];
    }

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Parse(reader.TokenType == JsonTokenType.String ? reader.GetString() : null) ?? throw new JsonException(Choices);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.JsonName());
}

/// <summary>JSON has no literal for a number that is not finite, so those three are strings.</summary>
internal sealed class NumberConverter : JsonConverter<double>
{
    public static string Text(double value) => double.IsFinite(value) ? Numbers.Exact(value) : $"\"{Numbers.Exact(value)}\"";

    public static double Parse(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.Number => reader.GetDouble(),
        JsonTokenType.String when reader.ValueTextEquals("NaN") => double.NaN,
        JsonTokenType.String when reader.ValueTextEquals("Infinity") => double.PositiveInfinity,
        JsonTokenType.String when reader.ValueTextEquals("-Infinity") => double.NegativeInfinity,
        _ => throw new JsonException("must be a number, \"NaN\", \"Infinity\" or \"-Infinity\""),
    };

    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Parse(ref reader);

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
        writer.WriteRawValue(Text(value), skipInputValidation: true);
}

/// <summary>A list of numbers on one line: indentation would double the size of every history and picture.</summary>
internal sealed class NumberListConverter<T> : JsonConverter<T>
    where T : class, IReadOnlyList<double>
{
    public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            throw new JsonException("must be a list of numbers");
        }

        List<double> numbers = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            numbers.Add(NumberConverter.Parse(ref reader));
        }

        return numbers.ToArray() as T;
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteRawValue($"[{string.Join(',', value.Select(NumberConverter.Text))}]", skipInputValidation: true);
}
